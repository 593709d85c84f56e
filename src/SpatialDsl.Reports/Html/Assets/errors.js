
// Six colours, and then the same again with other dashes.
const seriesStyle = i => `series colour${i % 6} dash${Math.floor(i / 6) % 3}`;

function horizonsFigure({ measure, horizons, series }) {
    const hidden = new Set(), plot = html("div");
    let width;
    const switches = series.map(({ name }, i) => html("label", {},
        html("input", { type: "checkbox", checked: "", change: event => { hidden[event.target.checked ? "delete" : "add"](i); draw(); } }),
        lineKey(name, `line ${seriesStyle(i)}`)));

    function draw() {
        const shown = series.map((each, i) => ({ ...each, style: seriesStyle(i) })).filter((_, i) => !hidden.has(i));
        const height = Math.max(260, Math.min(shown.length, 20) * 20 + 140), isLabelled = width > 560 && shown.length <= 20;
        const right = isLabelled ? 34 + 6.6 * Math.min(28, extent([0, ...shown.map(each => each.name.length)])[1]) : 16;
        const chart = new Chart({
            width, height, right, description: `${measure} by horizon`, xLabel: "Periods ahead", yLabel: measure,
            x: padded(extent(horizons), 0.03), y: [0, 1.06 * extent([0, ...shown.flatMap(each => each.values)])[1] || 1],
            xTicks: spacedTicks(horizons.map(at => ({ at, label: `${at}` })), width - right),
        });
        for (const { values, style } of shown) {
            const points = horizons.map((horizon, k) => [horizon, values[k]]);
            chart.line(points, style);
            chart.dots(points, `point ${style}`, 3);
        }
        if (isLabelled) labelEnds(chart, horizons.at(-1), shown);
        plot.replaceChildren(chart.node);
    }

    return { nodes: [legend(switches), plot], draw: room => { width = room; draw(); } };
}

// Names beside the ends of the lines, moved apart where they would overlap.
function labelEnds(chart, x, series) {
    const labels = series.map(each => ({ ...each, end: chart.y(each.values.at(-1)) })).sort((a, b) => a.end - b.end);
    labels.forEach((label, k) => label.y = Math.max(label.end, (labels[k - 1]?.y ?? -Infinity) + 15));
    labels.reverse().forEach((label, k) => label.y = Math.min(label.y, (labels[k - 1]?.y ?? chart.bottom + 15) - 15));
    for (const { name, style, end, y } of labels) {
        chart.add("path", { class: `line leader ${style}`, d: `M${chart.x(x) + 5} ${end}L${chart.right + 14} ${y}` });
        chart.text(chart.right + 18, y + 4, shorten(name, 28), "label");
    }
}

function rankingFigure({ names, values }) {
    const rows = names.map((name, i) => {
        const bar = html("span", { class: "bar" });
        bar.style.width = `calc((100% - 5em) * ${values[i] / values.at(-1) || 0})`;
        return [html("span", {}, name), html("span", {}, bar, format(values[i]))];
    });
    return { nodes: [html("div", { class: "ranking" }, rows)], draw() { } };
}
