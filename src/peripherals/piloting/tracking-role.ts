// How the drone's state shows looking at a target and following it, in either generation of the protocol.
import * as autoLookAt from "../../../generated/auto_look_at.js";
import * as followMe from "../../../generated/follow_me.js";
import type { Session } from "../../drone/session.js";
import { AUTO_LOOK_AT, FOLLOW_ME, type Mode as Standing, shownOf } from "../../drone/activities.js";
import { type CommandExpression, type EventExpression } from "../../expect/expression.js";
import type { Args } from "../../expect/vehicle.js";
import { issuesOfClearBits, issuesOfSetBits, type PilotingIssue } from "./issues.js";
import { flyingIssues, type Role } from "./role.js";

export interface Dialect<Mode extends string> {
  readonly standing: Standing;
  readonly report: EventExpression;
  readonly infoEvent: string;
  /** Our name for each of the drone's modes that belong to the interface. */
  readonly modes: Readonly<Record<string, Mode>>;
  /** Whether one mode's issues count against the others too. */
  readonly poolsIssues: boolean;
  start(droneMode: string): CommandExpression;
  blocking(info: Args): PilotingIssue[];
  weakening(info: Args): PilotingIssue[];
}

function followMeDialect<Mode extends string>(modes: Record<string, Mode>): Dialect<Mode> {
  return {
    standing: FOLLOW_ME,
    report: followMe.state(),
    infoEvent: followMe.mode_info.name,
    modes,
    poolsIssues: true,
    start: (mode) => followMe.start(mode as followMe.mode),
    blocking: (info) => issuesOfClearBits(info.missing_requirements),
    weakening: (info) => issuesOfClearBits(info.improvements),
  };
}

export const FOLLOW_DIALECTS = [followMeDialect({ geographic: "geographic", relative: "relative", leash: "leash" })];

/** The first that the drone has is used. */
export const LOOK_DIALECTS: readonly Dialect<"target" | "pilot">[] = [
  {
    standing: AUTO_LOOK_AT,
    report: autoLookAt.state(),
    infoEvent: autoLookAt.info.name,
    modes: { target: "target", pilot: "pilot" },
    poolsIssues: false,
    start: (mode) => autoLookAt.start(mode as autoLookAt.mode),
    blocking: (info) => issuesOfSetBits(info.missing_inputs),
    weakening: (info) => issuesOfSetBits(info.improvements),
  },
  followMeDialect({ look_at: "target" }),
];

export class TrackingRole<Mode extends string> implements Role {
  readonly name: string;
  readonly events: readonly string[];
  /** For the next activation. */
  chosen: Mode | undefined;
  readonly #session: Session;
  readonly #dialects: readonly Dialect<Mode>[];

  constructor(session: Session, name: string, dialects: readonly Dialect<Mode>[]) {
    this.name = name;
    this.events = dialects.flatMap(({ report, infoEvent }) => [report.name, infoEvent]);
    this.#session = session;
    this.#dialects = dialects;
  }

  get dialect(): Dialect<Mode> {
    const dialects = this.#dialects;
    return (
      dialects.find((dialect) => this.#runningIn(dialect)) ??
      dialects.find((dialect) => this.#infosIn(dialect).length > 0) ??
      dialects[0]!
    );
  }

  /** The drone's report, while it is acting on its target. */
  get running(): Args | undefined {
    return this.#runningIn(this.dialect);
  }

  get supportedModes(): Mode[] {
    const { dialect } = this;
    const listed = this.#infosIn(dialect).map((info) => modeOf(dialect, info));
    return Object.values(dialect.modes).filter((mode) => listed.includes(mode));
  }

  get mode(): Mode | undefined {
    const { supportedModes, chosen } = this;
    return modeOf(this.dialect, this.running) ?? supportedModes.find((mode) => mode === chosen) ?? supportedModes[0];
  }

  isRunning(): boolean {
    return this.running !== undefined;
  }

  isEngaged(): boolean {
    return this.#engagedDialects().length > 0;
  }

  /** A mode that runs is judged by its own requirements alone. */
  issues(): PilotingIssue[] {
    const { dialect, mode } = this;
    if (mode === undefined) return ["unknown"];
    const infos = this.#infosAbout(dialect.poolsIssues && !this.running ? undefined : mode);
    return [...flyingIssues(this.#session.engine.state), ...infos.flatMap((info) => dialect.blocking(info))];
  }

  issuesOf(mode: Mode): PilotingIssue[] {
    return this.#infosAbout(mode).flatMap((info) => this.dialect.blocking(info));
  }

  qualityIssues(): PilotingIssue[] {
    const { dialect } = this;
    return this.#infosAbout(dialect.poolsIssues ? undefined : this.mode).flatMap((info) => dialect.weakening(info));
  }

  start(mode: Mode): CommandExpression {
    const { dialect } = this;
    return dialect.start(Object.keys(dialect.modes).find((droneMode) => dialect.modes[droneMode] === mode)!);
  }

  stop(message: string): void {
    for (const { standing } of this.#engagedDialects())
      this.#session.authority.course.drop(standing, { message, isWhoevers: true });
  }

  #engagedDialects(): Dialect<Mode>[] {
    const { engine, authority } = this.#session;
    return this.#dialects.filter((dialect) => {
      const [shown, asked] = [
        shownOf(dialect.standing, engine.state),
        authority.course.inDoubt(dialect.standing)?.args,
      ];
      return modeOf(dialect, shown) ?? modeOf(dialect, asked);
    });
  }

  #runningIn(dialect: Dialect<Mode>): Args | undefined {
    const report = shownOf(dialect.standing, this.#session.engine.state);
    return modeOf(dialect, report) && report?.behavior !== "idle" ? report : undefined;
  }

  #infosIn(dialect: Dialect<Mode>): Args[] {
    return this.#session.engine.state.items(dialect.infoEvent).filter((info) => modeOf(dialect, info));
  }

  /** @param mode Without one, all the interface's modes. */
  #infosAbout(mode: Mode | undefined): Args[] {
    const { dialect } = this;
    return this.#infosIn(dialect).filter((info) => mode === undefined || modeOf(dialect, info) === mode);
  }
}

function modeOf<Mode extends string>({ modes }: Dialect<Mode>, args: Args | undefined): Mode | undefined {
  return args && modes[String(args.mode)];
}
