package io.fleetmend.cli.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds out about a port before a server spends seconds starting on it. */
public final class LocalPorts {
    public static final String LOOPBACK = "127.0.0.1";

    private LocalPorts() {}

    /** A loopback port that is free just now. */
    public static int free() {
        return require(LOOPBACK, 0, "another port");
    }

    /**
     * Returns the port if it is free, or a free one for 0.
     *
     * @param fix what to choose instead, for the message
     */
    public static int require(String host, int port, String fix) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot listen on port %d of %s (%s); stop what uses it, or choose %s"
                            .formatted(port, host, e.getMessage(), fix),
                    e);
        }
    }
}
