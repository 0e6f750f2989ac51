import { expect, test } from "@jest/globals";
import { withoutPasswordsOf } from "../../src/base/credentials.js";
import { formatValue } from "../../src/base/format.js";
import { checkLocalAddress, parseAddress } from "../../src/link/address.js";

test.each([
  "ann:s3cret@127.0.0.1",
  "mqtt:/ann:s3cret@127.0.0.1",
  "mqtt//ann:s3/cr@t/s3cret@127.0.0.1",
  "mqtt://ann:s3cret127.0.0.1/a",
  "ann:s3cret",
  "127.0.0.1:1883:s3cret",
  "mqtt://127.0.0.1/a?password=s3cret",
  new URL("mqtt://ann:s3cret@127.0.0.1"),
])("an error does not repeat the password in %s", (address) => {
  for (const check of [() => parseAddress(address), () => checkLocalAddress("localAddress", address)]) {
    expect(check).toThrow(/address/);
    expect(check).not.toThrow("s3cret");
  }
});

test("what is no password is shown", () => {
  expect(() => parseAddress("127.0.0.1:99999")).toThrow('"127.0.0.1:99999"');
  expect(formatValue({ to: "mqtts://ann:s3cret@host/a", by: "ann@host" })).toBe(
    '{ to: "mqtts://…@host/a", by: "ann@host" }',
  );
  const path = String.raw`C:\work\@parrot\a.ts`;
  expect(withoutPasswordsOf([path], `Cannot read ${path}`)).toBe(`Cannot read ${path}`);
});
