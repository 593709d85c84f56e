
const impactKinds = ["Direct", "Indirect", "Total"];

function impactsFigure({ regressors }) {
    const plot = html("div"), keys = legend(impactKinds.map((kind, i) => lineKey(kind, `line ${seriesStyle(i)}`)));
    return { nodes: [keys, plot], draw: room => plot.replaceChildren(grid(room, 300, regressors, impactChart)) };
}

function impactChart({ name, parts }, width) {
    const bands = parts.map(({ values, errors }) => values.map((value, h) => [h, value - 1.96 * (errors[h] ?? 0), value + 1.96 * (errors[h] ?? 0)]));
    const last = parts[0].values.length - 1;
    const chart = new Chart({
        width, height: 280, title: name, xLabel: "Periods since the rise", yLabel: "Impact",
        x: [0, last], y: padded(extent([0, ...parts.map(part => part.end), ...bands.flat().flatMap(([, low, high]) => [low, high])])),
        xTicks: spacedTicks(parts[0].values.map((_, at) => ({ at, label: `${at}` })), width),
    });
    chart.line([[0, 0], [last, 0]], "axis");
    parts.forEach(({ values, end }, i) => {
        chart.area(bands[i], `spread colour${i}`);
        chart.line([[0, end], [last, end]], `series colour${i} dash1`);
        chart.line(values.map((value, h) => [h, value]), seriesStyle(i));
    });
    return chart.node;
}
