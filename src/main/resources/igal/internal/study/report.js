// Draws the figures of a report. Users' text reaches the page only as text nodes or on a canvas.
"use strict";

const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#882255"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond", "roundRect"];
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const BLUE_RED = [[33, 102, 172], [146, 197, 222], [240, 240, 240], [244, 165, 130], [178, 24, 43]];
const MAP = { width: 860, height: 700, margin: 40, bar: 170 };

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function frame(parent, title) {
  const figure = add(parent, "figure");
  add(figure, "figcaption", { textContent: title });
  return figure;
}

function short(value) {
  const rounded = Number(value.toPrecision(3));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-3 && size < 1e5) ? String(rounded) : rounded.toExponential();
}

function range(values) {
  return values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
}

// A logarithmic axis is drawn as a linear one of exponents: ECharts' own loses its ticks below 1e-10.
function axis({ name, scale }, values, nameGap) {
  const option = { type: "value", name, nameLocation: "middle", nameGap, axisLine: { onZero: false } };
  if (scale === "LINEAR") {
    return { position: (value) => value, option: { ...option, axisLabel: { formatter: short } } };
  }
  const base = scale === "LOG2" ? 2 : 10;
  const position = (value) => Math.log(value) / Math.log(base);
  const [low, high] = range(values.map(position));
  const interval = Math.ceil((high - low + 1) / 9);
  const min = interval * Math.floor(low / interval + 1e-9);
  const max = Math.max(min + interval, interval * Math.ceil(high / interval - 1e-9));
  const formatter = (exponent) => (base === 2 && exponent < 0 ? "1/" + 2 ** -exponent : short(base ** exponent));
  return { position, option: { ...option, min, max, interval, axisLabel: { formatter } } };
}

// Charts of one quantity share its range, so that they can be compared by eye.
function sharedAxis(charts, chart, which, nameGap) {
  const alike = charts.filter((other) => other[which].name === chart[which].name);
  const points = alike.flatMap((other) => other.lines).flatMap((line) => line.points);
  return axis(chart[which], points.map((point) => point[which === "x" ? 0 : 1]), nameGap);
}

function drawChart(parent, chart, charts) {
  const x = sharedAxis(charts, chart, "x", 28);
  const y = sharedAxis(charts, chart, "y", 56);
  echarts.init(add(frame(parent, chart.title), "div", { className: "plot" })).setOption({
    animation: false,
    color: LINE_COLOURS,
    grid: { left: 72, right: 22, top: 52, bottom: 46 },
    legend: { show: chart.lines.length > 1, type: chart.lines.length > 8 ? "scroll" : "plain", itemGap: 8 },
    tooltip: { renderMode: "richText", formatter: (item) => item.seriesName + "\n" + item.name },
    xAxis: x.option,
    yAxis: y.option,
    series: chart.lines.map((line, i) => ({
      type: "line",
      name: line.name || chart.y.name,
      data: line.points.map((at) => ({ name: at.map(short).join(", "), value: [x.position(at[0]), y.position(at[1])] })),
      symbol: SYMBOLS[i % SYMBOLS.length],
      symbolSize: 7,
      showSymbol: line.points.length < 30 && line.name !== "ideal",
      lineStyle: { type: line.name === "ideal" ? "dashed" : "solid" },
    })),
  });
}

function colour(ramp, share) {
  const at = Math.min(Math.max(share, 0), 1) * (ramp.length - 1);
  const i = Math.min(Math.floor(at), ramp.length - 2);
  return ramp[i].map((channel, c) => channel + (at - i) * (ramp[i + 1][c] - channel));
}

// Right, up and towards the viewer: the plane itself in 2D, an oblique view from above in 3D.
function view(dimension, [x, y, z]) {
  if (dimension === 2) {
    return [x, y, 0];
  }
  const towards = 0.96 * x + 0.28 * y;
  return [0.96 * y - 0.28 * x, 0.77 * z - 0.64 * towards, 0.77 * towards + 0.64 * z];
}

// Calls paint(pixel, depth, value) inside a triangle whose corners are [column, row, depth, value].
function rasterise(a, b, c, paint) {
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const [left, right] = range([a[0], b[0], c[0]]);
  const [top, bottom] = range([a[1], b[1], c[1]]);
  for (let row = Math.ceil(top); row <= bottom; row++) {
    for (let column = Math.ceil(left); column <= right; column++) {
      const s = ((column - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (row - a[1])) / area;
      const t = ((b[0] - a[0]) * (row - a[1]) - (column - a[0]) * (b[1] - a[1])) / area;
      if (s >= -1e-6 && t >= -1e-6 && s + t <= 1 + 1e-6) {
        const mix = (k) => a[k] + s * (b[k] - a[k]) + t * (c[k] - a[k]);
        paint(row * MAP.width + column, mix(2), mix(3));
      }
    }
  }
}

// Each grid's points on the canvas, scaled alike and centred.
function place(map) {
  const seen = map.grids.map((grid) => grid.points.map((point) => view(map.dimension, point)));
  const [left, right] = range(seen.flat().map((point) => point[0]));
  const [bottom, top] = range(seen.flat().map((point) => point[1]));
  const room = MAP.width - MAP.bar;
  const zoom = Math.min((room - 2 * MAP.margin) / (right - left), (MAP.height - 2 * MAP.margin) / (top - bottom));
  return seen.map((points) =>
    points.map(([x, y, z]) => [room / 2 + zoom * (x - (left + right) / 2), MAP.height / 2 - zoom * (y - (top + bottom) / 2), zoom * z]),
  );
}

// Darkens the pixels where the depth jumps or bends: the edges of the body, and the lines where slices cross.
function outline(image, depth) {
  for (let pixel = MAP.width; pixel < depth.length - MAP.width; pixel++) {
    const bend = (step) => Math.abs(depth[pixel - step] - 2 * depth[pixel] + depth[pixel + step]);
    if (depth[pixel] > -Infinity && Math.max(bend(1), bend(MAP.width)) > 0.6) {
      image.data.set([70, 70, 70], 4 * pixel);
    }
  }
}

function drawColourBar(pen, ramp, low, high) {
  const [left, top, height] = [MAP.width - MAP.bar, 100, MAP.height - 200];
  for (let row = 0; row < height; row++) {
    pen.fillStyle = "rgb(" + colour(ramp, 1 - row / height).join() + ")";
    pen.fillRect(left, top + row, 26, 1);
  }
  Object.assign(pen, { fillStyle: "#444", font: "24px sans-serif", textBaseline: "middle" });
  [0, 0.25, 0.5, 0.75, 1].forEach((t) => pen.fillText(short(high + t * (low - high)), left + 34, top + t * height));
}

function drawMap(parent, map, field) {
  const canvas = add(frame(parent, map.names[field]), "canvas", { width: MAP.width, height: MAP.height });
  const pen = canvas.getContext("2d");
  const image = pen.createImageData(MAP.width, MAP.height);
  const nearest = new Float64Array(MAP.width * MAP.height).fill(-Infinity);
  let [low, high] = range(map.grids.flatMap((grid) => grid.values[field]).filter((value) => value !== null));
  const signed = low < -0.1 * high && high > -0.1 * low;
  if (signed) {
    high = Math.max(high, -low);
    low = -high;
  }
  const ramp = signed ? BLUE_RED : VIRIDIS;
  const paint = (pixel, depth, value) => {
    if (depth >= nearest[pixel] && !Number.isNaN(value)) {
      nearest[pixel] = depth;
      image.data.set([...colour(ramp, high > low ? (value - low) / (high - low) : 0.5), 255], 4 * pixel);
    }
  };
  place(map).forEach((points, g) => {
    const { columns, values } = map.grids[g];
    const corner = (i) => [...points[i], values[field][i] ?? NaN];
    for (let i = 0; i + columns < points.length; i++) {
      if ((i + 1) % columns !== 0) {
        rasterise(corner(i), corner(i + 1), corner(i + columns + 1), paint);
        rasterise(corner(i), corner(i + columns + 1), corner(i + columns), paint);
      }
    }
  });
  outline(image, nearest);
  pen.putImageData(image, 0, 0);
  drawColourBar(pen, ramp, low, high);
}

function drawGallery(element, sets) {
  const choice = add(element, "select", { hidden: sets.length === 1 && sets[0].name === "" });
  sets.forEach((set) => add(choice, "option", { textContent: set.name }));
  const figures = add(element, "div", { className: "figures" });
  choice.onchange = () => {
    figures.querySelectorAll(".plot").forEach((plot) => echarts.dispose(plot));
    figures.replaceChildren();
    const shown = sets[choice.selectedIndex].figures;
    for (const figure of shown) {
      if (figure.lines) {
        drawChart(figures, figure, shown);
      } else {
        figure.names.forEach((_, field) => drawMap(figures, figure, field));
      }
    }
  };
  choice.onchange();
}

const galleries = JSON.parse(document.getElementById("figures").textContent);
document.querySelectorAll(".gallery").forEach((element, i) => drawGallery(element, galleries[i]));
