package io.fleetmend.service.shard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.apache.kafka.common.utils.Utils;

/** Which partition is a fleet's, and which of them this instance has. Thread-safe. */
public final class Shards {
    private final int partitions;
    private final Map<Integer, Shard> local = new ConcurrentHashMap<>();

    public Shards(int partitions) {
        this.partitions = partitions;
    }

    /** Where a Java producer puts this key. All of a fleet's events are brought there. */
    public int home(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }

    /** Where librdkafka puts this key. */
    public int detour(byte[] key) {
        CRC32 crc = new CRC32();
        crc.update(key);
        return (int) (crc.getValue() % partitions);
    }

    public void add(Shard shard) {
        local.put(shard.partition(), shard);
    }

    public void remove(Shard shard) {
        local.remove(shard.partition(), shard);
        shard.close();
    }

    public boolean has(String fleet) {
        return local.containsKey(home(fleet.getBytes(UTF_8)));
    }

    public Shard of(String fleet) {
        int partition = home(fleet.getBytes(UTF_8));
        Shard shard = local.get(partition);
        if (shard == null) {
            throw new NotServedException(partition);
        }
        return shard;
    }

    public List<Shard> all() {
        return List.copyOf(local.values());
    }
}
