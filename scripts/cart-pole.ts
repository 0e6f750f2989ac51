// Balances a pole on a cart, with the pipeline that flies drones.
// Run it with: npx tsx scripts/cart-pole.ts [log.mcap]
import { type Gym, type GymActions, type GymData, gymEnvironment, Pipeline } from "voltige/autonomy";

type Push = "left" | "right";

interface Cart {
  positionM: number;
  speedMps: number;
  angleRad: number;
  spinRadPerS: number;
}

const [CART_KG, POLE_KG, HALF_POLE_M, FORCE_N, STEP_S, GRAVITY] = [1, 0.1, 0.5, 10, 0.02, 9.8];

/** The classic problem: an episode lasts until the pole leans 12°, the cart leaves its track, or 500 steps have passed. */
class CartPole implements Gym<Cart, Push> {
  #cart: Cart = { positionM: 0, speedMps: 0, angleRad: 0, spinRadPerS: 0 };
  #steps = 0;
  #episodes = 0;

  reset() {
    this.#steps = 0;
    this.#cart = { positionM: 0, speedMps: 0, angleRad: 0.05 * Math.cos(2 * this.#episodes++), spinRadPerS: 0 };
    return this.#cart;
  }

  step(push: Push) {
    const { positionM, speedMps, angleRad, spinRadPerS } = this.#cart;
    const [sin, cos, share] = [Math.sin(angleRad), Math.cos(angleRad), POLE_KG / (CART_KG + POLE_KG)];
    const shove =
      (push === "right" ? FORCE_N : -FORCE_N) / (CART_KG + POLE_KG) + share * HALF_POLE_M * spinRadPerS ** 2 * sin;
    const spinUp = (GRAVITY * sin - cos * shove) / (HALF_POLE_M * (4 / 3 - share * cos ** 2));
    const cart = (this.#cart = {
      positionM: positionM + STEP_S * speedMps,
      speedMps: speedMps + STEP_S * (shove - share * HALF_POLE_M * spinUp * cos),
      angleRad: angleRad + STEP_S * spinRadPerS,
      spinRadPerS: spinRadPerS + STEP_S * spinUp,
    });
    const hasFallen = Math.abs(cart.angleRad) > 0.2095 || Math.abs(cart.positionM) > 2.4;
    return [cart, 1, hasFallen, ++this.#steps === 500] as const;
  }
}

const environment = gymEnvironment(new CartPole(), { episodes: 3 });

const pipeline = new Pipeline<GymData<Cart>, GymActions<Push>, { lean: number }>({
  environment,
  producers: {
    lean: {
      inputs: ["observation"],
      produce: ({ observation: cart }) =>
        cart.angleRad + 0.3 * cart.spinRadPerS + 0.02 * cart.positionM + 0.05 * cart.speedMps,
    },
  },
  channels: { balance: ["lean"] },
  controllers: {
    push: { channel: "balance", control: ({ lean }) => ({ name: "step", args: lean > 0 ? "right" : "left" }) },
  },
  actions: ["step"],
  record: process.argv[2],
});
await pipeline.run();

console.log(`The pole stood for ${environment.episodes.map(({ steps }) => steps).join(", ")} steps.`);
