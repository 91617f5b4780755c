package io.fleetmend.cli.bridge;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Takes datagrams off the links as they come, and stamps them. It holds the only sockets, and never writes to one. */
final class Receiver implements AutoCloseable {
    private static final int SOCKET_BUFFER = 4 << 20;
    private static final long MOST_QUEUED = 32 << 20;
    /** What a queued datagram costs beyond its bytes. */
    private static final int OVERHEAD = 128;
    /** From one link before the others have their turn. */
    private static final int BATCH = 256;

    /** {@code time} is in milliseconds since 1970. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Datagram(String link, SocketAddress sender, byte[] bytes, long time) {}

    private final Selector selector = Selector.open();
    private final List<DatagramChannel> channels = new ArrayList<>();
    private final List<String> addresses = new ArrayList<>();
    private final BlockingQueue<Datagram> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queued = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final Clock clock;
    private volatile @Nullable Exception failure;

    Receiver(List<Link> links, Clock clock) throws IOException {
        this.clock = clock;
        for (Link link : links) {
            try {
                listen(link);
            } catch (IOException e) {
                close();
                throw new IOException(
                        "cannot listen on " + text(link.address()) + ": " + e.getMessage() + "; if a ground station has"
                                + " that port, let it forward to another, and give that one with --link",
                        e);
            }
        }
        Thread thread = new Thread(this::run, "fleetmend-bridge-receiver");
        thread.setDaemon(true);
        thread.start();
    }

    /** Such as {@code north=127.0.0.1:14550}. */
    List<String> addresses() {
        return addresses;
    }

    /** Null if none came in time. */
    @Nullable
    Datagram next(long millis) throws InterruptedException, IOException {
        Datagram datagram = queue.poll(millis, TimeUnit.MILLISECONDS);
        Exception cause = failure;
        if (datagram != null) {
            queued.addAndGet(-(OVERHEAD + datagram.bytes.length));
        } else if (cause != null) {
            throw new IOException("the links can no longer be heard: " + cause, cause);
        }
        return datagram;
    }

    /** How many came faster than they could be read. */
    long dropped() {
        return dropped.get();
    }

    private void listen(Link link) throws IOException {
        boolean six = link.address().getAddress() instanceof Inet6Address;
        DatagramChannel channel =
                DatagramChannel.open(six ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
        channels.add(channel);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER);
        channel.bind(link.address()).configureBlocking(false).register(selector, SelectionKey.OP_READ, link.name());
        addresses.add(link.name() + "=" + text((InetSocketAddress) channel.getLocalAddress()));
    }

    private void run() {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
        try {
            while (selector.isOpen()) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    drain((DatagramChannel) key.channel(), (String) key.attachment(), buffer);
                }
                selector.selectedKeys().clear();
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    private void drain(DatagramChannel channel, String link, ByteBuffer buffer) throws IOException {
        for (int i = 0; i < BATCH; i++) {
            SocketAddress sender = channel.receive(buffer.clear());
            if (sender == null) {
                return;
            }
            if (queued.get() > MOST_QUEUED) {
                dropped.incrementAndGet();
            } else {
                byte[] bytes = new byte[buffer.flip().remaining()];
                buffer.get(bytes);
                queued.addAndGet(OVERHEAD + bytes.length);
                queue.add(new Datagram(link, sender, bytes, clock.millis()));
            }
        }
    }

    private static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (DatagramChannel channel : channels) {
            channel.close();
        }
    }
}
