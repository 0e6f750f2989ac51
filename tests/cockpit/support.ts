import { CockpitFlight } from "../../src/cockpit/flight.js";
// Loaded now, since virtual time would run on while they are imported.
import "../../src/vehicles/ardrone2/parts.js";
import "../../src/vehicles/flix/parts.js";
import "../../src/cockpit/helms/parrot.js";
import { CENTRED } from "../../src/cockpit/protocol.js";
import { Tabs } from "../../src/cockpit/server/tabs.js";

/** Opens tabs that answer each beat as the page does, in virtual time. */
export function tabsOn(source, clock) {
  const tabs = new Tabs(source, clock, (problem) => {
    throw problem;
  });
  return () => {
    const tab = {
      beat: undefined,
      details: {},
      beatCount: 0,
      held: {},
      isAttentive: true,
      isFrozen: false,
      isClosed: false,
      /** How long its messages take. */
      delayMs: 1,
      send(message) {
        const text = JSON.stringify({ seenMs: tab.beat.sentMs, ...message });
        clock.after(tab.delayMs, () => end.receive(text));
      },
      order: (order) => tab.send({ kind: "order", order }),
      close: () => end.remove(),
      alerts: () => tab.beat.panel.alerts.map(({ title }) => title),
    };
    const end = tabs.add({
      terminate: () => (tab.isClosed = true),
      send(text) {
        tab.beatCount++;
        if (tab.isFrozen) return;
        tab.beat = JSON.parse(text);
        Object.assign(tab.details, tab.beat.details);
        tab.send({ kind: "sticks", deflection: { ...CENTRED, ...tab.held }, isAttentive: tab.isAttentive });
      },
    });
    return tab;
  };
}

export async function cockpitOn(craft, clock, script?) {
  const said: string[] = [];
  const flight = await CockpitFlight.of(craft, (line) => said.push(line), { scriptName: script && "flight.ts" });
  const open = tabsOn(flight.live, clock);
  const tab = open();
  const ended = flight.fly(script, "land");
  await clock.advance(100);
  /** Gives an order, and lets time pass. */
  const order = (name, durationMs = 200) => (tab.order(name), clock.advance(durationMs));
  /** Holds these sticks from now on, and lets time pass. */
  const hold = (held, durationMs) => ((tab.held = held), clock.advance(durationMs));
  return { flight, open, tab, said, ended, order, hold };
}
