/** What the API answers, as openapi.json describes it. */

import type { Fit, Weibull } from "../fit/plot.js";
import type { FrontierPoint, Goal, Outlook, Plan, Task } from "../plan/types.d.ts";
import type { Preview } from "./upload/types.d.ts";

export type Role = "viewer" | "technician" | "chief";

export interface Access {
  role?: Role;
  name?: string;
  right: "none" | "read" | "write";
  tokens: boolean;
  tokenRefused: boolean;
}

export interface PlanHeadline {
  breakId: string;
  revision: number;
  breakStart: string;
  plannedAt: string;
  status: string;
  systems: number;
  readyCount: number;
  expectedSurvivors: number;
  tasks: number;
  fallback: boolean;
}

export interface FleetSummary {
  fleet: string;
  goal: Goal;
  systems: number;
  ready: number;
  shortages: { partType: string; missing: number }[];
  nextBreak?: string;
  ownClock: boolean;
  lastEventAt?: string;
  oldestReading?: string;
  latestPlan?: PlanHeadline;
  systemNoun?: string;
  gap?: { foundAt: string; cause: string };
}

export interface Shelf {
  partType: string;
  unit: string;
  spares: number;
  usedSpares: { serial: string; age: number }[];
  installed: number;
  needed: number;
  missing: number;
}

export interface Delivery {
  id: string;
  expectedAt: string;
  spares: Record<string, number>;
}

export interface Mission {
  hours: number;
  cycles?: number;
  days?: number;
}

/** The payload of `fleetDefined`. The forms edit the entries of its lists by their fields' names. */
export interface Definition {
  mission: Mission;
  breakMinutes: number;
  goal: Goal;
  cannibalization: string;
  partTypes: { id: string }[];
  accesses: { id: string }[];
  technicians: { id: string }[];
  inspections?: { id: string }[];
  outlook?: Outlook;
  outlookHorizon: number;
  autoReplan: boolean;
  holdOnFinding?: boolean;
  taskSpread?: number;
  minGain?: number;
  costs?: { lostSortie: number; labourPerHour?: number };
}

export interface Overview {
  mission: Mission;
  breakEnd?: string;
  illustrative: boolean;
  summary: FleetSummary;
  breakMinutes: number;
  stock: Shelf[];
  deliveries: Delivery[];
  upcomingBreaks: { scheduleId: string; breakId: string; start: string; minutes: number; everySeconds?: number }[];
  breaks: { id: string; start: string; minutes: number; missed: number; revisions: number; solving: boolean }[];
}

export interface SystemState {
  system: string;
  ready: boolean;
  reliability: number;
  unfitSlots: string[];
  hold?: string;
  donor: boolean;
  priority: boolean;
  dueInspections: string[];
  findings: number;
}

export interface Clock {
  hours: number;
  cycles: number;
  days: number;
  required: boolean;
}

export interface DueItem {
  kind: string;
  system?: string;
  slot?: string;
  subject: string;
  serial?: string;
  required: boolean;
  missionsLeft?: number;
  hoursLeft?: number;
  cyclesLeft?: number;
  daysLeft?: number;
}

export interface Signature {
  eventId: string;
  time: string;
  reportedBy?: string;
  note?: string;
}

export interface Correction {
  reason: string;
  detail?: string;
  by?: Signature;
}

export interface Slot {
  system: string;
  slot: string;
  partType: string;
  serial?: string;
  age: number;
  unit: string;
  working: boolean;
  empty: boolean;
  reliability: number;
  lifeLimit?: number;
  missionsLeft?: number;
  locked: boolean;
  ageDays?: number;
  lifeDays?: number;
}

export interface HistoryEntry {
  time: string;
  eventId: string;
  kind: string;
  system?: string;
  slot?: string;
  partType?: string;
  serial?: string;
  age?: number;
  detail?: string;
  flown?: { hours: number; cycles?: number };
  technicians?: string[];
  reportedBy?: string;
  note?: string;
  correction?: Correction;
}

export interface PublishedTask extends Task {
  id: string;
}

export interface PublishedPlan extends Plan {
  breakId: string;
  revision: number;
  breakStart: string;
  plannedAt: string;
  oldestReading?: string;
  fallback: boolean;
  replanReason?: string;
  tasks: PublishedTask[];
  changes?: { technician: string; taskId: string; change: string; text: string }[];
}

export type TaskStatus = "open" | "started" | "done" | "failed";

export interface Progress {
  tasks: Record<string, TaskStatus>;
  failed: Pick<PublishedTask, "id" | "kind" | "system" | "slot" | "access" | "inspection" | "technicians">[];
}

export interface Lifetime {
  partType: string;
  unit: string;
  configured: Weibull;
  fit: Fit;
  agreement: { disagrees: boolean; text: string };
  adoptable: boolean;
}

export interface Rejection {
  reason: string;
  message: string;
  fleet?: string;
  eventId?: string;
  partition: number;
  offset: number;
  rejectedAt: string;
}

export interface Band {
  mean: number;
  low: number;
  high: number;
}

export interface Purchase {
  partType: string;
  quantity: number;
  orderAfterMissions: number;
  arrivesAfterMissions: number;
  late: boolean;
  cost: number;
  sorties?: number;
}

export interface Forecast {
  missions: number;
  futures: number;
  chance: number;
  coveredMissions: number;
  breaks: { ready: Band; readyWithoutOrders: Band; labourHours: Band; inspections: Band }[];
  partTypes: {
    partType: string;
    spares: number;
    arriving: number;
    demand: Band[];
    runOutChance: number;
    runsOutAtWorst?: number;
    runsOut?: number;
  }[];
  purchases: Purchase[];
  notes: string[];
}

export interface Answers {
  forecast: {
    forecast: Forecast;
    firstBreak: string;
    daysApart: number;
    scheduled: boolean;
    deliveries: Delivery[];
    warnings: string[];
    purchasesCsv: string;
  };
  access: Access;
  fleets: { fleets: FleetSummary[]; complete: boolean };
  fleet: Overview;
  systems: { systems: SystemState[] };
  system: {
    state?: SystemState;
    slots: Slot[];
    findings: { code: string; text: string; slot?: string; time: string }[];
    standing: { hold?: string; donor: boolean; priority: boolean; locked: string[] };
    inspections: { id: string; clock?: Clock; due?: DueItem }[];
    history: HistoryEntry[];
    next?: string;
  };
  history: { history: (Signature & { what: string; correction?: Correction })[]; next?: string };
  definition: Definition;
  record: {
    problem: {
      inspections?: { id: string }[];
      systems: { id: string; components: Record<string, unknown>[]; inspections?: { id: string }[] }[];
    };
    gone: string[];
  };
  due: { due: DueItem[]; uninspected: string[] };
  "task-times": {
    jobs: {
      job: string;
      subject: string;
      configuredMinutes: number;
      tasks: number;
      meanMinutes: number;
      low?: number;
      high?: number;
      offeredMinutes?: number;
    }[];
    timed: number;
    ignored: number;
    configuredSpread: number;
    spread?: number;
    offeredSpread?: number;
  };
  parts: {
    parts: {
      serial: string;
      partType: string;
      place: string;
      system?: string;
      slot?: string;
      age?: number;
      unit: string;
    }[];
  };
  unserviceable: {
    parts: {
      serial: string;
      partType: string;
      place: string;
      status: string;
      age?: number;
      unit: string;
      detail?: string;
    }[];
  };
  imports: { imports: { importId: string; from: string; until: string; reportedBy?: string; voided: boolean }[] };
  card: {
    reports: Record<string, { signature: Signature; fittedSerial?: string; detail?: string }>;
    releases: Record<string, Signature>;
  };
  assumptions: { outlook?: Outlook };
  receipt: { onRecord: boolean };
  "qr-code": { rows: string[] };
  upload: Preview;
  part: { history: HistoryEntry[]; next?: string };
  logbook: unknown;
  plans: { plans: PlanHeadline[] };
  plan: PublishedPlan;
  progress: Progress;
  problem: {
    goal: Goal;
    breakMinutes: number;
    technicians: { id: string; skills?: string[] }[];
    partTypes: { id: string; spares: number; skill?: string }[];
    accesses?: { skill?: string }[];
  };
  lifetimes: { lifetimes: Lifetime[] };
  rejections: { rejections: Rejection[]; complete: boolean };
  "what-if": { plan: Plan; cutShort: boolean; effect?: "unchanged" | "none" | "likely" | "certain" };
  frontier: { points: FrontierPoint[]; cutShort: boolean };
  events: { accepted: number };
}

export interface PageProps {
  fleet: string;
  overview: Overview;
  query: Record<string, string | undefined>;
}
