export interface Model {
  readonly id: number;
  readonly name: string;
  /** A remote control, with the drone behind it. */
  readonly isController: boolean;
  /** Reachable only over Parrot's multiplexed TCP transport, which Voltige does not speak. */
  readonly speaksOnlyMux: boolean;
}

const NAMES: Readonly<Record<number, string>> = {
  0x0900: "Rolling Spider",
  0x0901: "Bebop",
  0x0902: "Jumping Sumo",
  0x0903: "SkyController",
  0x0905: "Jumping Night",
  0x0906: "Jumping Race",
  0x0907: "Airborne Night",
  0x0909: "Airborne Cargo",
  0x090a: "Hydrofoil",
  0x090b: "Mambo",
  0x090c: "Bebop 2",
  0x090d: "Power Up",
  0x090e: "Disco",
  0x090f: "SkyController 2",
  0x0910: "Swing",
  0x0911: "Paros",
  0x0913: "SkyController NG",
  0x0914: "ANAFI 4K",
  0x0915: "SkyController 2P",
  0x0916: "Chimera",
  0x0918: "SkyController 3",
  0x0919: "ANAFI Thermal",
  0x091a: "ANAFI Ai",
  0x091b: "ANAFI UA",
  0x091c: "SkyController UA",
  0x091d: "SkyController 4",
  0x091e: "ANAFI USA",
  0x0921: "SkyController 4 Black",
};

export function modelOf(id: number): Model | undefined {
  const name = NAMES[id];
  if (name === undefined) return undefined;
  return {
    id,
    name,
    isController: name.startsWith("SkyController"),
    speaksOnlyMux: name.startsWith("SkyController 4"),
  };
}
