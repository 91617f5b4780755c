"""Confluent's own Avro client, as a second opinion on the wire format.

Usage: confluent_client.py HOST:PORT REGISTRY_URL (encode | read)
"""

import json
import sys

from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition, avro

servers, url, action = sys.argv[1:]
serializer = avro.MessageSerializer(avro.CachedSchemaRegistryClient({"url": url}))

if action == "encode":
    # A schema of the producer's own, with only the fields that it needs.
    started = {
        "type": "record",
        "name": "BreakStarted",
        "fields": [{"name": "breakId", "type": "string"}],
    }
    schema = {
        "type": "record",
        "name": "io.fleetmend.avro.FleetEvent",
        "fields": [
            {"name": "id", "type": "string"},
            {"name": "fleet", "type": "string"},
            {"name": "breakStarted", "type": ["null", started], "default": None},
        ],
    }
    value = serializer.encode_record_with_schema(
        "fleetmend.events", avro.loads(json.dumps(schema)), json.load(sys.stdin)
    )
    print(value.hex())
else:
    consumer = Consumer(
        {
            "bootstrap.servers": servers,
            "group.id": "second-opinion",
            "isolation.level": "read_committed",
        }
    )
    topics = ["fleetmend.events", "fleetmend.plans", "fleetmend.rejected"]
    consumer.assign([TopicPartition(topic, 0, OFFSET_BEGINNING) for topic in topics])
    while topics:
        record = consumer.poll()
        if record.topic() in topics:
            topics.remove(record.topic())
            decoded = serializer.decode_message(record.value())
            print(record.topic(), json.dumps(decoded, default=str))
    consumer.close()
