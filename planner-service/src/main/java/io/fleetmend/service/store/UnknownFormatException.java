package io.fleetmend.service.store;

/** Stored state that this release cannot read. The service stops, since going on would misread or overwrite it. */
public final class UnknownFormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownFormatException(int found, int supported) {
        super("the stored state has format " + found + " and this release reads up to format " + supported
                + "; run the release that wrote it, or a later one");
    }
}
