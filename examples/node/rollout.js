// Simulates the heat-flow surrogate with its left end heated: node rollout.js EXPORT
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

process.env.ORT_DISABLE_TELEMETRY = '1'; // ONNX Runtime reads this as it loads.
const { InferenceSession, Tensor } = (await import('onnxruntime-node')).default;

const folder = process.argv[2];
const { variables, sample_spacing } = JSON.parse(readFileSync(join(folder, 'model.json'), 'utf8'));
const samples = 501;
const held = { T_a: 400, T_b: 350 };
const start = variables.states.map((state) => state.mean);
const controls = variables.controls.flatMap((control) => Array(samples).fill(held[control.name]));

const rollout = await InferenceSession.create(join(folder, 'rollout.onnx'));
const { states } = await rollout.run({
  initial_states: new Tensor('float32', start, [1, start.length]),
  time: new Tensor('float64', Array.from({ length: samples }, (_, k) => k * sample_spacing), [samples]),
  controls: new Tensor('float32', controls, [1, variables.controls.length, samples]),
});
variables.states.forEach((state, i) => {
  console.log(`${state.name} ends at ${states.data[(i + 1) * samples - 1].toFixed(2)} ${state.unit}`);
});
