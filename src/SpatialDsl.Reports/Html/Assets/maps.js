
// Lightness carries the order, and blue against orange survives colour blindness.
const divergingColours = ["#1c5490", "#5b95c8", "#b4d2e9", "#f6f1e7", "#f8cf9a", "#e68f3c", "#a34e08"];
const sequentialColours = ["#f3f7d4", "#c5e4b8", "#83c6b6", "#489fb5", "#2a6fa2", "#1b3d74"];

// Even steps about zero. The outer classes are open, so that a few outliers do not bleach the map.
function divergingBreaks(values) {
    const sizes = values.map(Math.abs).sort((a, b) => a - b);
    const half = roundStep((sizes[Math.floor(0.9 * sizes.length)] || sizes.at(-1) || 1) / 6.5);
    return [-5, -3, -1, 1, 3, 5].map(multiple => +(multiple * half).toPrecision(3));
}

// Quantiles, rounded to the place that their spread calls for.
function quantileBreaks(values) {
    const sorted = [...values].sort((a, b) => a - b), exact = [1, 2, 3, 4, 5].map(k => sorted[Math.floor(k * sorted.length / 6)]);
    const place = 10 ** Math.floor(Math.log10((exact[4] - exact[0]) / 12 || Math.abs(exact[0]) / 100 || 1));
    return [...new Set(exact.map(value => +(Math.round(value / place) * place).toPrecision(12)))];
}

function colourLegend(colours, breaks) {
    const step = 320 / colours.length, places = extent(breaks.map(value => `${value}`.split(".")[1]?.length ?? 0))[1];
    const isLong = breaks.some(value => Math.abs(value).toFixed(places).length > 7 || `${value}`.includes("e"));
    const label = value => withMinus(isLong ? value.toExponential(2).replace(/\.?0*e\+?/, "e") : value.toFixed(places));
    return svg("svg", { class: "chart scale", viewBox: "0 0 320 30", role: "img", "aria-label": "The scale of colours" },
        colours.map((fill, k) => svg("rect", { x: k * step, width: step, height: 12, fill })),
        breaks.map((value, k) => svg("text", { x: (k + 1) * step, y: 26, class: "middle" }, label(value))));
}

function mapFigure({ title, diverging, layers }, figure) {
    const { width, height, ids, paths, background } = dataOf(figure.parentElement);
    const known = layers.flatMap(layer => layer.values).filter(isNumber);
    const breaks = diverging ? divergingBreaks(known) : quantileBreaks(known);
    const colours = diverging ? divergingColours : sequentialColours.slice(-1 - breaks.length);
    const shapes = paths.map((d, unit) => svg("path", { d, "data-unit": unit })), readout = html("span", { class: "readout" });
    const select = html("select", { "aria-label": `Choose for ${title}`, change: paint }, layers.map(layer => html("option", {}, layer.name)));
    const values = () => layers[select.selectedIndex].values;

    function paint() {
        values().forEach((value, unit) => shapes[unit].setAttribute("fill", isNumber(value) ? colours[breaks.filter(at => at <= value).length] : "#bfc3c8"));
    }

    const highlight = svg("path", { class: "highlight" });
    function point(event) {
        const unit = event.type === "pointerleave" ? undefined : event.target.dataset.unit;
        highlight.setAttribute("d", paths[unit] ?? "");
        readout.textContent = unit === undefined ? "" : `${ids[unit]}: ${format(values()[unit]) || "no value"}`;
    }

    // A finger cannot hover, so its touch only reads the value.
    function open(event) {
        const id = ids[event.target.dataset.unit];
        if (id !== undefined && event.pointerType !== "touch") document.dispatchEvent(new CustomEvent("unitchosen", { detail: id }));
    }

    paint();
    const picture = svg("svg",
        { class: ids.length > 500 ? "map fine" : "map", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title, pointerover: point, pointerleave: point, click: open },
        svg("g", { class: "nothing" }, background.map(d => svg("path", { d }))), svg("g", { class: "units" }, shapes), highlight);
    const hasGaps = background.length > 0 || known.length < layers.length * ids.length;
    return {
        nodes: [
            html("div", { class: "heading" }, html("h3", {}, title), layers.length > 1 ? select : layers[0].name, readout),
            picture,
            legend(colourLegend(colours, breaks), hasGaps ? areaKey("No value", "nothing") : null),
        ],
        draw() { },
    };
}
