package floorwatch.formats.dbn;

import org.jspecify.annotations.Nullable;

/** What is remembered of one symbol on one market, across all the files. */
final class SymbolState {
    final DbnPublisher publisher;
    final String symbol;
    final String root;

    /** The root, where that is not the symbol's first word. Events name it, since their numbers run through all its expiries. */
    final @Nullable String underlying;

    final MboBook book = new MboBook(this);
    final Levels levels = new Levels();
    final Coverage orders = new Coverage();
    final Coverage trades = new Coverage();
    final Coverage quotes = new Coverage();

    Message.@Nullable Quote quote;

    /** {@code Y} or {@code N}, once a status has said. */
    char shortSalesRestricted;

    /** The instrument and channel of its last {@code mbo} record. */
    long instrument;

    int channel = -1;

    /** Whether its book began with a snapshot or a clear, and nothing has been lost since. */
    boolean complete;

    boolean inSnapshot;

    /** The time of its last trade as the venue stamped it, and as it was given. */
    long tradeTime;

    long tradeStamp;

    SymbolState(DbnPublisher publisher, String symbol) {
        this.publisher = publisher;
        this.symbol = symbol;
        this.root = publisher.read(symbol).root();
        this.underlying = (symbol + " ").startsWith(root + " ") ? null : root;
    }

    /** Keeps files that overlap from giving the same thing twice: the file that has got furthest gives it. */
    static final class Coverage {
        @Nullable
        DbnFile file;

        private long until = -1;

        /** False if another file has already covered that time. */
        boolean claim(DbnFile by, long time) {
            if (!by.equals(file) && time <= until) {
                return false;
            }
            file = by;
            until = Math.max(until, time);
            return true;
        }
    }
}
