"""Avro's single-object encoding, with the schemas that Fleetmend publishes."""

import io
from typing import Any

import avro.io
import avro.schema
from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException
from confluent_kafka import TopicPartition

MARKER = b"\xc3\x01"
HEADER_BYTES = 10


class Schemas:
    """The topic fleetmend.schemas, whose keys are the fingerprints in hex."""

    def __init__(self, servers: str) -> None:
        self.servers = servers
        self.by_header: dict[bytes, Any] = {}

    def decode(self, value: bytes) -> Any:
        """Reads a record with its writer's schema, so added fields do no harm."""
        header, body = value[:HEADER_BYTES], value[HEADER_BYTES:]
        if header not in self.by_header:
            self.load()
        reader = avro.io.DatumReader(self.by_header[header])
        return reader.read(avro.io.BinaryDecoder(io.BytesIO(body)))

    def encode(self, name: str, record: dict[str, Any]) -> bytes:
        """Writes a record with the schema of that name that was published last."""
        if not self.by_header:
            self.load()
        header = [h for h, schema in self.by_header.items() if schema.name == name][-1]
        body = io.BytesIO()
        writer = avro.io.DatumWriter(self.by_header[header])
        writer.write(record, avro.io.BinaryEncoder(body))
        return header + body.getvalue()

    def load(self) -> None:
        consumer = Consumer(
            {
                "bootstrap.servers": self.servers,
                "group.id": "python-example-schemas",
                "enable.auto.commit": False,
                "enable.partition.eof": True,
            }
        )
        consumer.assign([TopicPartition("fleetmend.schemas", 0, OFFSET_BEGINNING)])
        while not (entry := consumer.poll()).error():
            header = MARKER + bytes.fromhex(entry.key().decode())
            self.by_header[header] = avro.schema.parse(entry.value().decode())
        consumer.close()
        if entry.error().code() != KafkaError._PARTITION_EOF:
            raise KafkaException(entry.error())
