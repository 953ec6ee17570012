package floorwatch.history;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BinaryReader;
import floorwatch.event.BinaryWriter;
import floorwatch.event.Times;
import floorwatch.kernel.Prices;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some trades, packed to about 17 bytes each. Each has five bytes of its id's key; its time and price as steps from the last; its quantity; and the
 * numbers of three pairs of names: its market and symbol, and each party's owner and account. The packing is part of the checkpoint's format.
 */
public final class TradeBlock {
    /** The quantity and price that the trade with this index has been given. */
    public record Amendment(int index, BigDecimal qty, long price) {}

    /** What a checkpoint keeps. A missing name is empty. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Stored(byte[] keys, byte[] terms, List<String> names, List<Amendment> amendments) {}

    private static final int KEY_BYTES = 5;

    private byte[] keys = {};
    private byte[] terms = {};
    private int count;
    private int length;
    private final ArrayList<String> names = new ArrayList<>(0);
    private List<Amendment> amendments = List.of();

    /** By hash, the number of each pair of names plus 1. Only a block that is added to has it. */
    private int[] pairs = {};

    private long firstMillis;
    private long lastMillis;
    private long latestMillis;
    private long lastPrice;

    TradeBlock() {}

    public TradeBlock(Stored stored) {
        keys = stored.keys;
        terms = stored.terms;
        count = keys.length / KEY_BYTES;
        length = terms.length;
        stored.names.forEach(name -> names.add(name.intern()));
        amendments = List.copyOf(stored.amendments);
        forEach((trade, index) -> {
            lastMillis = trade.time() / Times.MILLISECOND;
            firstMillis = index == 0 ? lastMillis : firstMillis;
            latestMillis = Math.max(latestMillis, lastMillis);
            lastPrice = trade.price();
        });
    }

    /** What has been written never changes, so another thread may finish the copy. */
    public Supplier<Stored> copy() {
        Stored now = new Stored(keys, terms, List.copyOf(names), amendments);
        int keysLength = count * KEY_BYTES;
        int termsLength = length;
        return () -> new Stored(
                Arrays.copyOf(now.keys, keysLength), Arrays.copyOf(now.terms, termsLength), now.names, now.amendments);
    }

    int count() {
        return count;
    }

    long firstTime() {
        return firstMillis * Times.MILLISECOND;
    }

    long latestTime() {
        return latestMillis * Times.MILLISECOND;
    }

    void add(String id, TradeLog.Logged trade) {
        long millis = trade.time() / Times.MILLISECOND;
        BinaryWriter out = new BinaryWriter().whole(millis - lastMillis);
        Packing.write(out, Prices.decimal(trade.price() - lastPrice));
        Packing.write(out, trade.qty());
        out.whole(numberOf(trade.market(), trade.symbol()));
        out.whole(numberOf(trade.buyer().owner(), trade.buyer().account()));
        out.whole(numberOf(trade.seller().owner(), trade.seller().account()));
        byte[] packed = out.take();
        terms = append(terms, length, packed);
        keys = append(keys, count * KEY_BYTES, keyOf(id));
        length += packed.length;
        firstMillis = count++ == 0 ? millis : firstMillis;
        lastMillis = millis;
        latestMillis = Math.max(latestMillis, millis);
        lastPrice = trade.price();
    }

    /** Nothing more will be added. */
    void seal() {
        keys = keys.length == count * KEY_BYTES ? keys : Arrays.copyOf(keys, count * KEY_BYTES);
        terms = terms.length == length ? terms : Arrays.copyOf(terms, length);
        names.trimToSize();
        pairs = new int[0];
    }

    /** The trades with this id as they now stand, by index. */
    Map<Integer, TradeLog.Logged> find(String id) {
        byte[] key = keyOf(id);
        Set<Integer> wanted = new HashSet<>();
        for (int index = 0, at = 0; index < count; index++, at += KEY_BYTES) {
            if (keys[at] == key[0] && Arrays.equals(keys, at, at + KEY_BYTES, key, 0, KEY_BYTES)) {
                wanted.add(index);
            }
        }
        Map<Integer, TradeLog.Logged> found = new TreeMap<>();
        if (!wanted.isEmpty()) {
            forEach((trade, index) -> found.compute(index, (unused, none) -> wanted.contains(index) ? trade : null));
            amendments.forEach(change -> found.computeIfPresent(
                    change.index,
                    (unused, was) -> new TradeLog.Logged(
                            was.time(),
                            was.market(),
                            was.symbol(),
                            change.qty,
                            change.price,
                            was.buyer(),
                            was.seller())));
        }
        return found;
    }

    void amend(Amendment change) {
        amendments = Stream.concat(amendments.stream(), Stream.of(change)).toList();
    }

    private void forEach(ObjIntConsumer<TradeLog.Logged> action) {
        BinaryReader in = new BinaryReader(terms);
        long millis = 0;
        long price = 0;
        for (int index = 0; index < count; index++) {
            millis += in.whole();
            price += Prices.of(Packing.decimal(in));
            BigDecimal qty = Packing.decimal(in);
            int place = 2 * (int) in.whole();
            action.accept(
                    new TradeLog.Logged(
                            millis * Times.MILLISECOND,
                            names.get(place),
                            names.get(place + 1),
                            qty,
                            price,
                            trader(in),
                            trader(in)),
                    index);
        }
    }

    private TradeLog.Trader trader(BinaryReader in) {
        int at = 2 * (int) in.whole();
        return new TradeLog.Trader(
                names.get(at).isEmpty() ? null : names.get(at),
                names.get(at + 1).isEmpty() ? null : names.get(at + 1));
    }

    /** Names are interned, since every root's blocks hold much the same ones. */
    private int numberOf(@Nullable String first, @Nullable String second) {
        if (names.size() + 2 > pairs.length) {
            pairs = new int[4 * Integer.highestOneBit(names.size() + 2)];
            for (int at = 0; at < names.size(); at += 2) {
                pairs[placeOf(names.get(at), names.get(at + 1))] = at / 2 + 1;
            }
        }
        String one = requireNonNullElse(first, "");
        String other = requireNonNullElse(second, "");
        int place = placeOf(one, other);
        if (pairs[place] == 0) {
            names.add(one.intern());
            names.add(other.intern());
            pairs[place] = names.size() / 2;
        }
        return pairs[place] - 1;
    }

    private int placeOf(String one, String other) {
        int place = (((31 * one.hashCode() + other.hashCode()) * 0x9e3779b9) >>> Byte.SIZE) & (pairs.length - 1);
        while (pairs[place] != 0
                && !(names.get(2 * pairs[place] - 2).equals(one)
                        && names.get(2 * pairs[place] - 1).equals(other))) {
            place = (place + 1) & (pairs.length - 1);
        }
        return place;
    }

    private static byte[] keyOf(String id) {
        long key = Keys.of(id);
        return Arrays.copyOf(
                ByteBuffer.allocate(Long.BYTES)
                        .putLong((key ^ (key >>> Integer.SIZE)) * 0x9e3779b97f4a7c15L)
                        .array(),
                KEY_BYTES);
    }

    private static byte[] append(byte[] bytes, int used, byte[] more) {
        byte[] room = used + more.length <= bytes.length ? bytes : Arrays.copyOf(bytes, used + more.length + used / 4);
        System.arraycopy(more, 0, room, used, more.length);
        return room;
    }
}
