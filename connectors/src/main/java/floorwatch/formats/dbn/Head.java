package floorwatch.formats.dbn;

import floorwatch.event.Times;

/**
 * What every record has.
 *
 * @param number its place among a binary file's records, or its line in a CSV file
 * @param received when Databento captured it; files are in this order
 * @param time when it took effect
 * @param symbol what its own file calls the instrument, or empty
 */
record Head(long number, int publisher, long instrument, long received, long time, String symbol) {
    static final long DAY = 86_400 * Times.SECOND;

    /** For a record that concerns no instrument, and is given as soon as it is met. */
    static Head untimed(long number) {
        return new Head(number, 0, 0, 0, 0, "");
    }

    /** The date in UTC, as days since 1970, by which symbols are mapped. */
    static long dayOf(long received) {
        return received / DAY;
    }
}
