package floorwatch.formats.dbn;

import floorwatch.event.BadEventException;

/** The fields of one record, whatever its encoding. A reader throws {@link BadEventException} at a field that it cannot read. */
interface DbnCells {
    long NO_PRICE = Long.MAX_VALUE;
    long NO_SIZE = 0xffff_ffffL;
    long NO_TIME = -1;

    boolean has(DbnField column);

    /** Unsigned. */
    long whole(DbnField column);

    /** In billionths, or {@link #NO_PRICE}. */
    default long price(DbnField column) {
        return whole(column);
    }

    /** In nanoseconds since 1970, or {@link #NO_TIME}. */
    default long time(DbnField column) {
        return whole(column);
    }

    /** Zero when the field is empty. */
    char letter(DbnField column);

    String text(DbnField column);
}
