/** The plan file, as docs/files.md describes it. */

import type { ComponentChildren } from "preact";

export type Goal =
  { maximize: "ready-count"; minReliability: number } | { maximize: "lowest-reliability"; requiredSystems: number };

export interface Parts {
  partType?: string;
  removedSerial?: string;
  fittedSerial?: string;
}

/** A plan file has the parts' fields in the task itself. A published plan has them in `parts`, and has ids. */
export interface Task extends Parts {
  id?: string;
  kind: "replace" | "cannibalize" | "open" | "close" | "inspect";
  system: string;
  technicians: string[];
  startMinute: number;
  endMinute: number;
  slot?: string;
  usedSpare?: string;
  donorSystem?: string;
  donorSlot?: string;
  access?: string;
  inspection?: string;
  parts?: Parts;
  purpose?: { reason: string; needed: boolean; oldPart?: string; why: string };
}

export interface SystemOutcome {
  id: string;
  ready: boolean;
  reliability: number;
  reliabilityBefore: number;
  readyAtMinute?: number;
  grounding?: {
    reason: "donor" | "parts-short" | "labour" | "floor-out-of-reach" | "no-crew" | "held" | "locked";
    detail: string;
    partTypes?: string[];
  };
}

export interface Explanation {
  readyCountBefore: number;
  expectedSurvivorsBefore: number;
  stock: { partType: string; sparesUsed: number; sparesLeft: number; usedSparesUsed: number; usedSparesLeft: number }[];
  loads: { technician: string; tasks: number; busyMinutes: number; availableMinutes: number }[];
  nearLifeLimit: {
    system: string;
    slot: string;
    partType: string;
    age: number;
    lifeLimit: number;
    missionsLeft: number;
  }[];
  additions: { text: string }[];
  heldBack: { partType: string; spares: number; reason: string }[];
  notes: string[];
  overrules?: { text: string; readyCountCost: number }[];
}

export interface Outlook {
  missions: number;
  deliveries?: { afterMissions: number }[];
}

export interface Plan {
  fleet: string;
  goal: Goal;
  breakMinutes: number;
  status: "optimal" | "feasible";
  /** Of a published plan: the solver failed, so its bound says nothing. */
  fallback?: boolean;
  readyCount: number;
  expectedSurvivors: number;
  lowestReliability: number;
  shortfall: number;
  cost?: { parts: number; labour: number; lostSorties: number; expectedSaving: number; preventiveSaving: number };
  likelyReady?: { mean: number; low: number };
  bound: { readyCount: number; expectedSurvivors?: number; lowestReliability?: number };
  systems: SystemOutcome[];
  tasks: Task[];
  explanation: Explanation;
}

export interface FrontierPoint {
  readyCount: number;
  lowestReliability: number;
  expectedSurvivors: number;
  lowestReliabilityBound?: number;
}

/** What differs between a plan in a file and a plan in the console. */
export interface Setting {
  /** A minute of the break, as the reader's clock shows it. */
  time(minute: number): string;
  system(id: string): ComponentChildren;
  technician(id: string): ComponentChildren;
  /** The controls that overrule a donor, and a system that stays down. */
  onDonor?(id: string): ComponentChildren;
  onGrounded?(id: string): ComponentChildren;
}
