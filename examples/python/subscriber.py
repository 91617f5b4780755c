"""Prints each plan until it is stopped. Usage: subscriber.py HOST:PORT"""

import sys

from confluent_kafka import Consumer, KafkaException

from single_object import Schemas

schemas = Schemas(sys.argv[1])
consumer = Consumer(
    {
        "bootstrap.servers": sys.argv[1],
        "group.id": "python-example",
        "auto.offset.reset": "earliest",
        # Without this a consumer also sees plans that a crash took back.
        "isolation.level": "read_committed",
    }
)
consumer.subscribe(["fleetmend.plans"])
try:
    while True:
        if (record := consumer.poll(1)) is None:
            continue
        if record.error():
            raise KafkaException(record.error())
        plan = schemas.decode(record.value())
        print("{fleet} {breakId}: {readyCount} ready".format(**plan), flush=True)
finally:
    consumer.close()
