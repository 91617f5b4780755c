/** What the route `upload` takes and answers, as openapi.json describes it. */

export interface TableChoices {
  kind?: string;
  encoding?: string;
  decimal?: string;
  dateOrder?: string;
  columns: Record<string, string>;
  blanks: Record<string, string>;
  units: Record<string, string>;
  ignored: string[];
  fillDown: string[];
}

export interface UploadChoices {
  zone?: string;
  since?: string;
  rows?: string;
  restate?: boolean;
  vehicles?: Record<string, string>;
  tables?: Record<string, TableChoices>;
}

export interface PreviewTable {
  name: string;
  kind: string;
  choices: TableChoices;
  remembered: boolean;
  fields: { heading: string; handle: string; samples: string[]; column?: string }[];
  columns: string[];
}

export interface NamedType {
  id: string;
  unit: string;
  parts: number;
}

export interface Remedy {
  label: string;
  choice: string;
  column?: string;
  value: string;
}

export interface Preview {
  tables: PreviewTable[];
  partTypes: NamedType[];
  vehicles: { key: string; label: string; summary: string; system?: string }[];
  systems: string[];
  zone?: string;
  knownSystems: number;
  changes: { heading: string; lines: string[]; more: number }[];
  doubts: { level: "error" | "warning" | "note"; table?: string; text: string; remedies: Remedy[] }[];
  events: number;
  digest: string;
  importIds: string[];
  lastEventId?: string;
}
