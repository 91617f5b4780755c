package io.fleetmend.core.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What is left of one break's minutes, and which covers are open. The latest bookings can be struck out. */
final class Shift {
    /** A timetable leaves up to this share of the pooled minutes unused, by luck. */
    private static final double MOST_IDLE = 0.025;

    private final Frame frame;
    private final double minutes;
    private final long[] open;
    private double[] left;
    private double[] leftWhenKept;
    private final List<Opened> opened = new ArrayList<>();

    private record Opened(int system, long before) {}

    /** @param luck from 0 to 1 */
    Shift(Frame frame, double luck) {
        this.frame = frame;
        open = new long[frame.systems.size()];
        left = Arrays.stream(frame.minutes)
                .map(all -> Math.rint(all * (1 - MOST_IDLE * luck)))
                .toArray();
        minutes = left[0];
        leftWhenKept = left.clone();
    }

    /** Books a job with its covers. Whether that was possible shows in {@link #fits}. */
    void book(Job job, int system) {
        draw(job);
        uncover(job, system, true);
    }

    /** A donor's covers stay open. */
    void uncover(Job job, int system, boolean closing) {
        long shut = job.covers() & ~open[system];
        if (shut != 0) {
            opened.add(new Opened(system, open[system]));
            open[system] |= shut;
        }
        for (; shut != 0; shut &= shut - 1) {
            draw(frame.crew.opening[Long.numberOfTrailingZeros(shut)]);
            if (closing) {
                draw(frame.crew.closing[Long.numberOfTrailingZeros(shut)]);
            }
        }
    }

    private void draw(Job job) {
        left[0] -= job.minutes();
        if (job.trade() > 0) {
            left[job.trade()] -= job.minutes();
        }
    }

    boolean fits() {
        for (double ofTrade : left) {
            if (ofTrade < 0) {
                return false;
            }
        }
        return true;
    }

    /** Makes the bookings final if they fit, and else strikes them out. */
    boolean keepIfItFits() {
        if (!fits()) {
            undo();
            return false;
        }
        System.arraycopy(left, 0, leftWhenKept, 0, left.length);
        opened.clear();
        return true;
    }

    void undo() {
        System.arraycopy(leftWhenKept, 0, left, 0, left.length);
        for (int i = opened.size() - 1; i >= 0; i--) {
            open[opened.get(i).system()] = opened.get(i).before();
        }
        opened.clear();
    }

    double minutesWorked() {
        return minutes - left[0];
    }

    double minutesLeft() {
        return left[0];
    }
}
