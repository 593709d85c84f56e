
// Half the 95% point of a chi-square with one degree of freedom.
const likelihoodCutoff = -1.9207;

function profilesFigure({ profiles }) {
    const plot = html("div");
    const keys = legend(lineKey("Profile", "line model"), lineKey("Implied by the standard error", "line guide"), areaKey("95% likelihood interval", "interval"));
    return { nodes: [keys, plot], draw: room => plot.replaceChildren(grid(room, 300, profiles, profileChart)) };
}

function profileChart({ name, estimate, se, lower, upper, values, changes }, width) {
    const x = padded(extent(values), 0.03), y = padded(extent([...changes, 0, -2.5]));
    const chart = new Chart({ width, height: 280, x, y, title: `${name} = ${format(estimate)}`, xLabel: name, yLabel: "Change in log-likelihood" });
    const points = values.map((value, k) => [value, changes[k]]);
    chart.shade(lower ?? values[0], upper ?? values.at(-1), "interval");
    chart.line([[x[0], likelihoodCutoff], [x[1], likelihoodCutoff]], "axis");
    chart.line([[estimate, y[0]], [estimate, 0]], "axis");
    if (se) {
        const parabola = Array.from({ length: 201 }, (_, k) => x[0] + (x[1] - x[0]) * k / 200).map(value => [value, -0.5 * ((value - estimate) / se) ** 2]);
        chart.line(parabola.filter(([, change]) => change >= y[0]), "guide");
    }
    chart.line(points, "model");
    chart.dots(points, "point model", 2.5);
    return chart.node;
}

function moranFigure({ plots }) {
    const plot = html("div");

    // The plots share their axes, so that their slopes can be compared by eye.
    const [x, y] = ["own", "neighbours"].map(axis => padded(extent([-1, 1, ...plots.flatMap(each => each[axis])])));
    return { nodes: [plot], draw: room => plot.replaceChildren(grid(room, 300, plots, (each, width) => moranChart(each, width, x, y))) };
}

function moranChart({ name, slope, own, neighbours }, width, x, y) {
    const chart = new Chart({
        width, height: Math.min(380, width * 0.85), x, y,
        title: `${name}: Moran's I = ${withMinus(slope.toFixed(3))}`, xLabel: "The unit's own", yLabel: "Its neighbours' mean",
    });
    chart.line(y.map(end => [0, end]), "axis");
    chart.line(x.map(end => [end, 0]), "axis");
    chart.dots(own.map((value, k) => [value, neighbours[k]]), own.length > 300 ? "cloud dense" : "cloud", own.length > 300 ? 2 : 3.5);
    const [from, to] = extent(y.map(end => end / (slope || 1e-9)));
    chart.line([Math.max(from, x[0]), Math.min(to, x[1])].map(end => [end, end * slope]), "slope");
    return chart.node;
}
