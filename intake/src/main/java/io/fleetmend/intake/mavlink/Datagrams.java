package io.fleetmend.intake.mavlink;

import java.util.Arrays;
import java.util.function.Consumer;

/** The frames in the datagrams of one sender. A serial-to-network adapter cuts its datagrams in mid-frame. */
public final class Datagrams {
    private static final byte[] NONE = new byte[0];

    private final Frame frame = new Frame();
    private byte[] rest = NONE;

    /** Hands on each intact frame of a message that is read. */
    public void take(byte[] datagram, Consumer<Frame> frames) {
        byte[] bytes = datagram;
        // Noise can look like the start of a long frame, which must not swallow the whole ones that follow.
        if (rest.length > 0 && !startsIntact(datagram)) {
            bytes = Arrays.copyOf(rest, rest.length + datagram.length);
            System.arraycopy(datagram, 0, bytes, rest.length, datagram.length);
        }
        int at = 0;
        int unfinished = -1;
        while (bytes.length - at >= Frame.SHORTEST) {
            int length = Frame.lengthAt(bytes, at);
            int step = 1;
            if (at + length > bytes.length) {
                unfinished = unfinished < 0 ? at : unfinished;
            } else if (length > 0) {
                frame.pointAt(bytes, at);
                if (frame.isRead() && frame.isIntact()) {
                    frames.accept(frame);
                    unfinished = -1;
                    step = length;
                }
            }
            // A frame that cannot be checked is not trusted for its length either.
            at += step;
        }
        at = unfinished < 0 ? at : unfinished;
        rest = at == bytes.length ? NONE : Arrays.copyOfRange(bytes, at, bytes.length);
    }

    private boolean startsIntact(byte[] datagram) {
        int length = datagram.length < Frame.SHORTEST ? 0 : Frame.lengthAt(datagram, 0);
        if (length == 0 || length > datagram.length) {
            return false;
        }
        frame.pointAt(datagram, 0);
        return frame.isRead() && frame.isIntact();
    }
}
