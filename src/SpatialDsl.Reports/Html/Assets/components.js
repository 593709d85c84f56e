
function componentsFigure(data) {
    const { units, commonNames, ownNames, constantNames } = data;
    const shared = html("div", { class: "common-paths" }), own = html("div", { class: "own-paths" });
    let width, chosen = units[0];
    const picker = unitPicker("path-unit", data.unitColumn, units, unit => { chosen = unit; drawChosen(); });

    function drawChosen() {
        const constants = constantNames.map((name, k) => `${name} is ${format(chosen.constants[k])}`).join(", and ");
        own.replaceChildren(
            ...sumCharts(data, chosen.id, ownNames, chosen.paths, width),
            html("p", { class: "note" }, constants && `Constant over time, and not drawn: ${constants}.`));
    }

    const isAhead = data.periods.at(-1).at > data.sampleEnd;
    return {
        nodes: [
            legend(lineKey("In the sample", "line history"), isAhead ? lineKey("Forecast", "line model") : null),
            ...commonNames.length ? [html("h3", {}, "The path that all units share"), shared] : [],
            html("h3", {}, "One unit's own path"), picker.node, own,
        ],
        draw(room) {
            width = room;
            if (commonNames.length) shared.replaceChildren(...sumCharts(data, "All units", commonNames, data.common, width));
            drawChosen();
        },
    };
}

// A sum, and under it each of its terms. Each term's numbers follow those of the one before.
function sumCharts(data, owner, names, numbers, width) {
    const length = numbers.length / names.length, paths = names.map((_, k) => numbers.slice(k * length, (k + 1) * length));
    const sum = paths[0].map((_, at) => paths.reduce((total, path) => total + path[at], 0)), scale = padded(extent([0, ...numbers]));
    const whole = pathChart(data, sum, { width, height: Math.min(220, width * 0.6), y: padded(extent([0, ...sum])), title: `${owner} · ${names.join(" + ")}` });
    return names.length === 1 ? [whole]
        : [whole, grid(width, 200, names, (title, room, k) => pathChart(data, paths[k], { width: room, height: 150, y: scale, title }))];
}

function pathChart({ periods, sampleEnd }, path, layout) {
    const x = [-0.4, path.length - 0.6], points = path.map((value, at) => [at, value]);
    const chart = new Chart({ ...layout, x, xTicks: spacedTicks(periods, layout.width, sampleEnd) });
    chart.line(points.slice(0, sampleEnd + 1), "history");
    if (path.length > sampleEnd + 1) {
        chart.shade(sampleEnd, x[1], "future");
        chart.line(points.slice(sampleEnd), "model");
    }
    return chart.node;
}
