// elkjs's layered algorithm or dagre, by the exchange in __init__.py: node node.cjs PACKAGE
"use strict";
const { readFileSync } = require("node:fs");

const range = (count) => Array.from({ length: count }, (_, index) => index);
const pair = ({ x, y }) => [x, y];

// Each builds its engine's input, and returns the call to measure and a reader of its result.
const ENGINES = {
  elkjs(graph, { width, height, gap }) {
    const elk = new (require("elkjs/lib/elk.bundled.js"))();
    const root = {
      id: "root",
      layoutOptions: {
        "elk.algorithm": "layered",
        "elk.direction": "UP",
        "elk.spacing.nodeNode": gap,
        "elk.spacing.edgeNode": gap / 4,
        "elk.spacing.edgeEdge": gap / 4,
        "elk.layered.spacing.nodeNodeBetweenLayers": gap,
        "elk.layered.spacing.edgeNodeBetweenLayers": gap / 4,
        "elk.layered.spacing.edgeEdgeBetweenLayers": gap / 4,
      },
      children: range(graph.nodes).map((node) => ({ id: `n${node}`, width, height })),
      edges: graph.sources.map((source, edge) => ({
        id: `e${edge}`,
        sources: [`n${source}`],
        targets: [`n${graph.targets[edge]}`],
      })),
    };
    const route = ({ startPoint, bendPoints = [], endPoint }) =>
      [startPoint, ...bendPoints, endPoint].map(pair);
    return {
      work: () => elk.layout(root),
      geometry: ({ children, edges }) => ({
        centres: children.map(({ x, y }) => [x + width / 2, y + height / 2]),
        routes: edges.map(({ sections }) => sections.flatMap(route)),
      }),
    };
  },

  "@dagrejs/dagre"(graph, { width, height, gap }) {
    const dagre = require("@dagrejs/dagre");
    const built = new dagre.graphlib.Graph();
    built.setGraph({ rankdir: "BT", nodesep: gap, ranksep: gap, edgesep: gap / 4 });
    const pairs = graph.sources.map((source, edge) => [`n${source}`, `n${graph.targets[edge]}`]);
    for (const node of range(graph.nodes)) built.setNode(`n${node}`, { width, height });
    for (const ends of pairs) built.setEdge(...ends, {});
    return {
      work: () => dagre.layout(built),
      geometry: () => ({
        centres: range(graph.nodes).map((node) => pair(built.node(`n${node}`))),
        routes: pairs.map((ends) => built.edge(...ends).points.map(pair)),
      }),
    };
  },
};

// Time and memory are defined as in meter.py.
async function metered(work) {
  const resident = process.memoryUsage.rss();
  const [clock, processor] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(processor);
  const seconds = Math.min((performance.now() - clock) / 1e3, (user + system) / 1e6);
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] * 1024;
  return [result, { seconds, bytes: peak - resident }];
}

async function answer(name) {
  let version;
  try {
    ({ version } = JSON.parse(readFileSync(`${process.env.NODE_PATH}/${name}/package.json`)));
  } catch {
    return { missing: true };
  }
  const request = JSON.parse(readFileSync(0, "utf8"));
  await ENGINES[name](request.warm_up, request).work();
  const { work, geometry } = ENGINES[name](request.graph, request);
  const [result, cost] = await metered(work);
  version += ` on Node ${process.versions.node}`;
  return { version, ...cost, ...(request.geometry ? geometry(result) : {}) };
}

answer(process.argv[2]).then(
  (reply) => console.log(JSON.stringify(reply)),
  (error) => {
    console.error(String(error.message ?? error));
    process.exitCode = 1;
  },
);
