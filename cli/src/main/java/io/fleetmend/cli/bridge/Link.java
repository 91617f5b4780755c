package io.fleetmend.cli.bridge;

import io.fleetmend.cli.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One UDP port to listen on. MAVLink ids are unique only within a link. */
record Link(String name, InetSocketAddress address) {
    private static final Pattern FORM = Pattern.compile(
            "(?:([\\p{L}\\p{N}._-]{1,40})=)?(?:udp(?:in)?:(?://)?)?(?:(\\[[^\\]]+]|[^:=\\s]+):)?(\\d{1,5})");

    /** From {@code [NAME=][HOST:]PORT}. The name is the port unless given, and the host loopback. */
    static Link parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 0xFFFF) {
            throw new BadInputException(
                    "--link " + text + " is not [NAME=][HOST:]PORT; write it like 14550 or north=0.0.0.0:14551");
        }
        int port = Integer.parseInt(parts.group(3));
        InetSocketAddress address = parts.group(2) == null
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
                : new InetSocketAddress(parts.group(2), port);
        if (address.isUnresolved()) {
            throw new BadInputException("--link " + text + ": the host is unknown; give an address of this machine");
        }
        return new Link(Objects.requireNonNullElse(parts.group(1), Integer.toString(port)), address);
    }
}
