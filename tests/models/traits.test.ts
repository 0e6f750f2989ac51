import { ALL_PRODUCTS, modelOf, traitsOf } from "../../src/models/models.js";
import { UNKNOWN } from "../../src/models/table.js";

const evidence = (protocolVersion, ...names) => ({
  protocolVersion,
  state: { latest: (name) => (names.includes(name) ? {} : undefined) },
});
const OLD_RETURN = "ardrone3.PilotingState.NavigateHomeStateChanged";

test("no two products share an id or a name", () => {
  for (const column of ["id", "name"]) {
    expect(new Set(ALL_PRODUCTS.map((product) => product[column])).size).toBe(ALL_PRODUCTS.length);
  }
});

describe.each([0x0912, 0x0999, undefined])("the unknown product %p", (id) => {
  test("has the stated traits, whatever the size of its id", () => {
    expect([modelOf(id), traitsOf(id), traitsOf(id, evidence(1))]).toEqual([undefined, UNKNOWN, UNKNOWN]);
    expect(UNKNOWN).toMatchObject({ update: undefined, minUpdateBatteryPercent: 40, hasMissions: false });
  });

  test("is updated as its protocol and its state show", () => {
    expect(traitsOf(id, evidence(3))).toMatchObject({ update: { by: "http" }, minUpdateBatteryPercent: 40 });
    expect(traitsOf(id, evidence(1, "camera2.Event.State"))).toMatchObject({
      update: { by: "http" },
      minUpdateBatteryPercent: 20,
    });
  });

  test("is a Bebop only with the first protocol and nothing but the old return home", () => {
    const cases = [evidence(1, OLD_RETURN), evidence(3, OLD_RETURN), evidence(1, OLD_RETURN, "rth.state")];
    expect(cases.map((shown) => traitsOf(id, shown).movesLikeBebop)).toEqual([true, false, false]);
    expect(traitsOf(id, cases[0])).toMatchObject({ planUpload: "ftp", fliesOnlyLegacyPlans: true, update: undefined });
  });
});

test("the table outranks what a known product shows", () => {
  expect(traitsOf(0x0914, evidence(1, OLD_RETURN)).movesLikeBebop).toBe(false);
});
