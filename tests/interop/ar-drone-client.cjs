// node-ar-drone against our simulated AR.Drone. Its default address is a real drone's, so each part is given ours.
const Client = process.getBuiltinModule("node:module").createRequire(__filename)("ar-drone/lib/Client");

const ip = "127.0.0.1";
const port = Number(process.argv[2]);
const udpControl = new Client.UdpControl({ ip, port });
const udpNavdataStream = new Client.UdpNavdataStream({ ip, port: port - 2 });
const client = new Client({ ip, udpControl, udpNavdataStream });

const until = (test) =>
  new Promise((resolve) => client.on("navdata", ({ demo }) => demo && test(demo) && resolve(demo)));

client.resume();
client.takeoff(async () => {
  client.front(0.5);
  client.up(0.5);
  const moving = await until(({ xVelocity, altitude }) => xVelocity > 1000 && altitude > 1.2);
  client.stop();
  client.land(() => {
    console.log(JSON.stringify({ state: moving.controlState, pitchDeg: moving.frontBackDegrees }));
    process.exit(0);
  });
});
