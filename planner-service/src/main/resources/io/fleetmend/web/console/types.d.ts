/** What the API answers, as openapi.json describes it. */

import type { Fit, Weibull } from "../fit/plot.js";
import type { FrontierPoint, Goal, Plan, Task } from "../plan/types.d.ts";

export interface Access {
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

export interface Overview {
  summary: FleetSummary;
  breakMinutes: number;
  stock: Shelf[];
  deliveries: { id: string; expectedAt: string; spares: Record<string, number> }[];
  upcomingBreaks: { scheduleId: string; breakId: string; start: string; minutes: number; everySeconds?: number }[];
  breaks: { id: string; start: string; minutes: number; missed: number; revisions: number; solving: boolean }[];
}

export interface SystemState {
  system: string;
  ready: boolean;
  reliability: number;
  unfitSlots: string[];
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
  correction?: { reason: string; detail?: string; by?: { note?: string } };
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
}

export type Progress = Record<string, "open" | "started" | "done" | "failed">;

export interface Lifetime {
  partType: string;
  unit: string;
  configured: Weibull;
  fit: Fit;
  agreement: { disagrees: boolean; text: string };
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

export interface Answers {
  access: Access;
  fleets: { fleets: FleetSummary[]; complete: boolean };
  fleet: Overview;
  systems: { systems: SystemState[]; dueSoon: Slot[] };
  system: { state?: SystemState; slots: Slot[]; history: HistoryEntry[]; next?: string };
  part: { history: HistoryEntry[]; next?: string };
  logbook: unknown;
  plans: { plans: PlanHeadline[] };
  plan: PublishedPlan;
  progress: { tasks: Progress };
  problem: {
    goal: Goal;
    breakMinutes: number;
    technicians: { id: string; skills?: string[] }[];
    partTypes: { id: string; spares: number; skill?: string }[];
    accesses?: { skill?: string }[];
  };
  lifetimes: { lifetimes: Lifetime[] };
  rejections: { rejections: Rejection[]; complete: boolean };
  "what-if": { plan: Plan; cutShort: boolean };
  frontier: { points: FrontierPoint[]; cutShort: boolean };
  events: { accepted: number };
}

export interface PageProps {
  fleet: string;
  overview: Overview;
  query: Record<string, string | undefined>;
}
