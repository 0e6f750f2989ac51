import type { ReplyTemplate } from "../../src/messages/definition.js";
import { Misfit, unlessMisfit, type Place, type Warn } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import type { ExpectationText, Message } from "../model.js";
import { parseProtoReplies } from "./proto-expectations.js";
import type { References } from "./references.js";
import { fitReply } from "./templates.js";
import { groupAlternatives, parseXmlReply } from "./xml-expectations.js";

/** Gives a command the replies and failures that its file states, unless a correction has given them already. */
export function linkExpectations(command: Message, references: References, warn: Warn): void {
  if (command.kind !== "command") return;
  const linesMeaning = (means: ExpectationText["means"]) =>
    command.expectations
      .filter((text) => text.means === means)
      .flatMap((text) => link(text, command, references, warn));
  command.replies ??= linesMeaning("success");
  command.failures ??= linesMeaning("failure")
    .flat()
    .map((reply) => ({ ...reply, code: "refused" }));
}

/** Leaves out as little as it can, since whatever is left out makes success easier. */
function link(expectation: ExpectationText, command: Message, references: References, warn: Warn): ReplyTemplate[][] {
  const { text, place, means } = expectation;
  const attempt = <Item>(at: Place, work: () => Item[]): Item[] =>
    unlessMisfit(work, (cause) => warn(at, `an expectation of ${command.name} is left out: ${cause}`)) ?? [];

  function xmlLines(): ReplyTemplate[][] {
    return groupAlternatives(text).map((alternatives) =>
      alternatives.flatMap((line) =>
        attempt({ ...place, line: (place.line ?? 1) + line.lineOffset }, () => [
          fitReply(parseXmlReply(line.text), command, references),
        ]),
      ),
    );
  }

  function protobufLines(): ReplyTemplate[][] {
    const lines = parseProtoReplies(text, command.name.slice(0, -command.localName.length - 1));
    if (means === "failure" && lines.length > 1) throw new Misfit('an "&" in on_failure is not supported');
    return lines.map((line) => line.flatMap((reply) => attempt(place, () => [fitReply(reply, command, references)])));
  }

  return attempt(place, () => {
    if (text.length > LIMITS.expectationLength) {
      throw new Misfit(`it is over the limit of ${LIMITS.expectationLength} characters`);
    }
    return (command.member ? protobufLines() : xmlLines()).filter((line) => line.length > 0);
  });
}
