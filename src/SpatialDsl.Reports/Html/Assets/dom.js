"use strict";

// Elements are built node by node, and never from strings of HTML, so the user's text stays text.
function build(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === "function") element.addEventListener(name, value);
        else element.setAttribute(name, value);
    }
    for (const child of children.flat(3)) if (child != null) element.append(child);
    return element;
}

const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const isNumber = Number.isFinite;
const withMinus = text => text.replace(/^-(?=[0.]*$)/, "").replace(/^-/, "−");
const shorten = (text, most) => text.length > most ? text.slice(0, Math.max(1, most - 1)) + "…" : text;

function format(value, digits = 4) {
    if (!isNumber(value)) return "";
    const size = Math.abs(value);
    return value === 0 ? "0" : withMinus(
        size >= 1e9 || size < 1e-4 ? value.toExponential(digits - 1) : size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits));
}

function extent(values) {
    const known = values.filter(isNumber);
    return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

// A legend's entry: a sample of the marks, and what they mean.
const key = (label, ...marks) => html("span", { class: "key" }, svg("svg", { viewBox: "0 0 26 12", "aria-hidden": true }, marks), label);
const lineKey = (label, style) => key(label, svg("path", { d: "M0 6H26", class: style }));
const areaKey = (label, style) => key(label, svg("rect", { width: 26, height: 12, class: style }));
const legend = (...keys) => html("div", { class: "legend" }, keys);

// Charts side by side, in as many columns as there is room for.
function grid(width, narrowest, items, draw) {
    const gap = 16, columns = Math.max(1, Math.min(items.length, Math.floor((width + gap) / (narrowest + gap))));
    const box = html("div", { class: "grid" }, items.map((item, i) => draw(item, (width + gap) / columns - gap, i)));
    box.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
    return box;
}
