// Flies drones at a bridge on loopback, five messages a second each. Odd ids speak as ArduPilot and even ones as PX4,
// and every fourth speaks MAVLink 1. Its last line is JSON: the seconds that each flew, and what was sent back.
const dgram = require("node:dgram");
const fs = require("node:fs");
const { parseArgs } = require("node:util");
const { MavLinkProtocolV1, MavLinkProtocolV2, common, minimal } = require("node-mavlink");

const { values: options } = parseArgs({
  options: {
    ports: { type: "string", default: "14550" },
    drones: { type: "string", default: "250" },
    flights: { type: "string", default: "2" },
    seconds: { type: "string", default: "20" },
    // The last flight goes on until this file exists.
    "land-when": { type: "string" },
  },
});
const GROUND_SECONDS = 3;
const UPTIME_AT_START = 60_000;
const started = Date.now();
const totals = { sent: 0, answers: 0 };

function message(type, fields) {
  return Object.assign(new type(), fields);
}

class Drone {
  constructor(socket, port, id) {
    Object.assign(this, { socket, port, id, px4: id % 2 === 0, sequence: 0, flown: [], takeOff: null });
    this.protocol = id % 4 === 1 ? new MavLinkProtocolV1(id, 1) : new MavLinkProtocolV2(id, 1);
    this.wait = GROUND_SECONDS + (id % 3);
  }

  get done() {
    return this.flown.length === Number(options.flights) && this.wait <= 0;
  }

  advance(now) {
    const left = Number(options.flights) - this.flown.length;
    if (--this.wait > 0 || left === 0) return;
    if (this.takeOff === null) {
      this.takeOff = now;
      this.wait = Number(options.seconds) + (this.id % 5);
    } else if (left > 1 || !options["land-when"] || fs.existsSync(options["land-when"])) {
      this.flown.push((now - this.takeOff) / 1000);
      this.takeOff = null;
      this.wait = GROUND_SECONDS;
    }
  }

  second() {
    const now = Date.now();
    this.advance(now);
    const up = this.takeOff !== null;
    const timeBootMs = UPTIME_AT_START + now - started;
    for (const each of [
      message(common.GlobalPositionInt, { timeBootMs, relativeAlt: up ? 30_000 : 0 }),
      message(minimal.Heartbeat, {
        type: 2,
        autopilot: this.px4 ? 12 : 3,
        baseMode: up ? 209 : 81,
        systemStatus: up ? 4 : 3,
        mavlinkVersion: 3,
      }),
      this.px4 ? message(common.ExtendedSysState, { landedState: up ? 2 : 1 }) : message(common.VfrHud, {}),
      message(common.SysStatus, { voltageBattery: 16_000 }),
      message(common.GpsRawInt, { timeUsec: BigInt(timeBootMs * 1000), fixType: 3 }),
    ]) {
      this.socket.send(this.protocol.serialize(each, this.sequence++ & 255), this.port, "127.0.0.1");
      totals.sent++;
    }
  }
}

const drones = options.ports.split(",").flatMap((port) => {
  const socket = dgram.createSocket("udp4").on("message", () => totals.answers++);
  socket.bind(0, "127.0.0.1");
  return Array.from({ length: Number(options.drones) }, (_, i) => new Drone(socket, Number(port), i + 1));
});

// A tenth of the swarm speaks in each tenth of a second.
let step = 0;
let announced = 0;
function tick() {
  for (let i = step++ % 10; i < drones.length; i += 10) drones[i].second();
  if (drones.every((drone) => drone.takeOff !== null && drone.flown.length === announced)) {
    console.log(`all are in flight ${++announced}`);
  }
  if (drones.every((drone) => drone.done)) {
    const flown = Object.fromEntries(drones.map((drone) => [`${drone.port}-${drone.id}`, drone.flown]));
    const result = JSON.stringify({ ...totals, seconds: (Date.now() - started) / 1000, flown });
    process.stdout.write(`${result}\n`, () => process.exit(0));
  } else {
    setTimeout(tick, started + 100 * step - Date.now());
  }
}
tick();
