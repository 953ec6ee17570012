package floorwatch.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times two sides in turn, warm, and prints their medians, their spread and the ratio beside its goal. */
final class Race {
    /** One run of one side. It returns its own measure, so that it can leave its set-up out. */
    interface Lap {
        double run() throws Exception;
    }

    /** Work to be timed whole. */
    interface Work {
        void run() throws Exception;
    }

    /** What the ratio of the first side's measure to the second's should reach. */
    record Goal(boolean atLeast, double ratio) {
        static Goal atLeast(double ratio) {
            return new Goal(true, ratio);
        }

        static Goal atMost(double ratio) {
            return new Goal(false, ratio);
        }
    }

    private static boolean missed;

    private final String title;
    private final String unit;
    private final int warmUps;
    private final int laps;

    Race(String title, String unit, int warmUps, int laps) {
        this.title = title;
        this.unit = unit;
        this.warmUps = warmUps;
        this.laps = laps;
    }

    /** 1 if any goal has been missed in this process. */
    static int exitStatus() {
        return missed ? 1 : 0;
    }

    /** The heap is collected first, so that neither side pays for the other's garbage. */
    static double seconds(Work work) throws Exception {
        System.gc();
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }

    /** In thousands a second. */
    static Lap rate(long events, Work work) {
        return () -> events / seconds(work) / 1000;
    }

    /** Stops the benchmark unless both sides gave the same, and gave something. */
    static void requireSame(String what, List<?> one, List<?> other) {
        if (one.isEmpty() || !one.equals(other)) {
            int at = IntStream.range(0, Math.min(one.size(), other.size()))
                    .filter(i -> !one.get(i).equals(other.get(i)))
                    .findFirst()
                    .orElse(Math.min(one.size(), other.size()));
            throw new IllegalStateException("the two sides differ in their " + what + ": " + one.size() + " against "
                    + other.size() + ", first at " + at + ": "
                    + one.stream().skip(at).limit(1).toList() + " against "
                    + other.stream().skip(at).limit(1).toList());
        }
        System.out.printf(Locale.ROOT, "  (both sides give the same %,d %s)%n", one.size(), what);
    }

    static void verdict(String figure, boolean reached) {
        missed |= !reached;
        System.out.println("  " + figure + (reached ? ": reached" : ": SHORT") + "\n");
    }

    Race announced() {
        System.out.println(title);
        return this;
    }

    /** Returns the first side's median. */
    double run(String name, Lap ours, String otherName, Lap other, Goal goal) throws Exception {
        double[][] measures = measure(ours, other);
        double median = print(name, measures[0]);
        double ratio = median / print(otherName, measures[1]);
        verdict(
                String.format(
                        Locale.ROOT, "ratio %.2f, to be at %s %s", ratio, goal.atLeast ? "least" : "most", goal.ratio),
                goal.atLeast ? ratio >= goal.ratio : ratio <= goal.ratio);
        return median;
    }

    /** Each of the first side's runs is held against the other's run beside it, and the worst must be at most the goal. */
    void runEach(String name, Lap ours, String otherName, Lap other, double most) throws Exception {
        double[][] measures = measure(ours, other);
        double[] ratios = IntStream.range(0, laps)
                .mapToDouble(lap -> measures[0][lap] / measures[1][lap])
                .sorted()
                .toArray();
        print(name, measures[0]);
        print(otherName, measures[1]);
        verdict(
                String.format(
                        Locale.ROOT,
                        "ratio %.2f, from %.2f to %.2f, each to be at most %s",
                        ratios[laps / 2],
                        ratios[0],
                        ratios[laps - 1],
                        most),
                ratios[laps - 1] <= most);
    }

    private double[][] measure(Lap ours, Lap other) throws Exception {
        double[][] measures = new double[2][laps];
        for (int lap = -warmUps; lap < laps; lap++) {
            for (int turn = 0; turn < 2; turn++) {
                int side = (lap + turn) & 1;
                measures[side][Math.max(0, lap)] = (side == 0 ? ours : other).run();
            }
        }
        return measures;
    }

    private double print(String name, double[] measures) {
        Arrays.sort(measures);
        double median = measures[laps / 2];
        System.out.printf(
                Locale.ROOT,
                "  %-30s %,10.1f %s  (%,.1f to %,.1f in %d runs)%n",
                name,
                median,
                unit,
                measures[0],
                measures[laps - 1],
                laps);
        return median;
    }
}
