// Draws the charts that org.barcast.report.Chart describes. Text from the data only ever goes into textContent.
"use strict";
const MODEL_COLOURS = ["#0b6bcb", "#e08a00", "#1a9e77", "#b455a0", "#c8412d", "#7a6ad8", "#7d8b1f"];
const SHADE = "rgba(11, 107, 203, 0.16)";
const HEIGHT = 290;
const FEW_POINTS = 16;

const number = value => String(Number(value.toPrecision(7)));

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function dots(colour, size) {
  return {stroke: colour, paths: () => null, points: {show: true, size, width: 0, fill: colour}};
}

function look(style, model) {
  switch (style) {
    case "actual": return {stroke: "#1c2530", width: 1.6};
    case "model": return {stroke: MODEL_COLOURS[model % MODEL_COLOURS.length], width: model === 0 ? 2.2 : 1.2};
    case "yardstick": return {stroke: MODEL_COLOURS[(model - 1) % MODEL_COLOURS.length], width: 1.2, dash: [2, 3]};
    case "guide": return {stroke: "#566272", dash: [6, 4]};
    case "points": return dots("#aab4c2", 2.5);
    case "marked-points": return dots(MODEL_COLOURS[0], 5);
    default: return {stroke: SHADE};
  }
}

function xAxis(chart) {
  const axis = {label: chart.xTitle || undefined, values: (plot, ticks) => ticks.map(number)};
  if (chart.labels.length > 0) {
    axis.space = 24 + 7 * Math.min(10, chart.labels[0].length);
    axis.incrs = [1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
    axis.values = (plot, ticks) => ticks.map(tick => (chart.labels[tick] || "").replace(/ (?=\d\d:)/, "\n"));
  }
  return axis;
}

function draw(chart, holder) {
  let models = 0;
  const series = chart.lines.map(line => ({
    label: line.label,
    points: {show: chart.x.length <= FEW_POINTS && line.style !== "guide"},
    value: (plot, value) => value === null ? "" : number(value),
    ...look(line.style, line.style === "model" ? models++ : models),
  }));
  const plot = new uPlot({
    width: holder.clientWidth,
    height: HEIGHT,
    padding: [12, 40, 0, 0],
    scales: {x: {time: false}},
    axes: [xAxis(chart), {
      label: chart.yTitle,
      values: (plot, ticks) => ticks.map(number),
      size: (plot, texts) => 22 + 7 * Math.max(3, ...(texts || []).map(text => text.length)),
    }],
    series: [{label: "", value: (plot, x) => x === null ? "" : chart.labels[x] || number(x)}, ...series],
    legend: {markers: {dash: (plot, i) => plot.series[i].dash ? "dotted" : "solid"}},
    bands: chart.lines.flatMap((line, i) => line.style === "upper" ? [{series: [i + 1, i + 2], fill: SHADE}] : []),
    hooks: {draw: [() => holder.dataset.drawn = "true"]},
  }, [chart.x, ...chart.lines.map(line => line.values)], holder);
  window.addEventListener("resize", () => plot.setSize({width: holder.clientWidth, height: HEIGHT}));
}

function fitTable(holder) {
  const [headings, ...rows] = holder.firstChild.rows;
  holder.classList.remove("stacked");
  if (holder.scrollWidth > holder.clientWidth) {
    rows.forEach(row => [...row.cells].slice(1).forEach(cell => {
      cell.dataset.heading = headings.cells[cell.cellIndex].textContent;
    }));
    holder.classList.add("stacked");
  }
}

const fitTables = () => document.querySelectorAll(".table").forEach(fitTable);

const charts = JSON.parse(document.getElementById("data").textContent);
const area = document.getElementById("charts");
area.replaceChildren();
// Every card must stand before any is measured, since their number sets their width.
const holders = charts.map(chart => {
  const card = add(area, "section", "", "");
  add(card, "h2", chart.title, "");
  add(card, "p", chart.caption, "caption");
  return add(card, "div", "", "plot");
});
charts.forEach((chart, i) => draw(chart, holders[i]));
fitTables();
window.addEventListener("resize", fitTables);
