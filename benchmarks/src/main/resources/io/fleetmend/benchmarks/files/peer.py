"""Prints the seconds in the air of a log. The peer decodes only the kinds of
record that tell of flights and faults."""

import importlib
import os
import sys
from typing import Iterator, Tuple

States = Iterator[Tuple[float, bool]]


def ulog(file: str) -> States:
    topics = ["vehicle_status", "vehicle_land_detected", "sensor_gps", "battery_status"]
    data = (
        importlib.import_module("pyulog")
        .ULog(file, topics)
        .get_dataset("vehicle_land_detected")
        .data
    )
    return zip(data["timestamp"] / 1e6, data["landed"] == 0)


def dataflash(file: str) -> States:
    log = importlib.import_module("pymavlink.mavutil").mavlink_connection(file)
    while record := log.recv_match(type=["EV", "GPS", "BAT"]):
        if record.get_type() == "EV":
            yield record.TimeUS / 1e6, record.Id == 28


def tlog(file: str) -> States:
    log = importlib.import_module("pymavlink.mavutil").mavlink_connection(file)
    while frame := log.recv_match(type=["HEARTBEAT", "SYS_STATUS", "SYSTEM_TIME"]):
        if frame.get_type() == "HEARTBEAT":
            yield frame._timestamp, frame.system_status == 4


os.environ["MAVLINK20"] = "1"
total, since, up = 0.0, 0.0, False
for time, state in {"ulg": ulog, "bin": dataflash, "tlog": tlog}[
    sys.argv[1].rsplit(".", 1)[1]
](sys.argv[1]):
    total += time - since if up else 0
    since, up = time, state
print(f'"airborneSeconds": {total}')
