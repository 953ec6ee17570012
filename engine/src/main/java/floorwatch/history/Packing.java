package floorwatch.history;

import floorwatch.event.BinaryReader;
import floorwatch.event.BinaryWriter;
import floorwatch.event.Values;
import java.math.BigDecimal;

/** Decimals in few bytes, exactly. It is part of the checkpoint's format. */
final class Packing {
    private Packing() {}

    /** 0; or 1 and the length and characters of its text; or its scale plus 2, and its digits. */
    static void write(BinaryWriter out, BigDecimal given) {
        BigDecimal number = Values.tidy(given);
        if (number.signum() == 0) {
            out.whole(0);
        } else if (number.unscaledValue().bitLength() < Long.SIZE - 1) {
            out.whole(number.scale() + 2L).whole(number.unscaledValue().longValueExact());
        } else {
            String text = number.toString();
            out.whole(1).whole(text.length());
            text.chars().forEach(out::count);
        }
    }

    static BigDecimal decimal(BinaryReader in) {
        long head = in.whole();
        if (head != 1) {
            return head == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(in.whole(), (int) head - 2);
        }
        char[] text = new char[(int) in.whole()];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) in.count();
        }
        return new BigDecimal(text);
    }
}
