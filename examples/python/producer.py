"""Reports a failed part and starts a break.

Usage: producer.py HOST:PORT FLEET SYSTEM SLOT
"""

import sys
import uuid
from typing import Any

from confluent_kafka import KafkaException, Producer

from single_object import Schemas

servers, fleet, system, slot = sys.argv[1:]
schemas = Schemas(servers)
producer = Producer(
    {
        "bootstrap.servers": servers,
        "enable.idempotence": True,
        # Java's partitioner, which spares the service a copy of each event.
        "partitioner": "murmur2",
    }
)


def delivered(error: Any, _record: Any) -> None:
    if error:
        raise KafkaException(error)


def send(**payload: dict[str, Any]) -> None:
    event: dict[str, Any] = {"id": str(uuid.uuid4()), "fleet": fleet, **payload}
    value = schemas.encode("FleetEvent", event)
    producer.produce("fleetmend.events", key=fleet, value=value, on_delivery=delivered)


send(healthReported={"system": system, "readings": [{"slot": slot, "working": False}]})
send(breakStarted={"breakId": f"fault-{uuid.uuid4().hex[:8]}", "elapsedMinutes": 0})
producer.flush()
