
const inverses = { log: Math.exp, sqrt: root => Math.max(0, root) ** 2 };

// A row has the two ends of each band. A total comes with its own, and a unit's follow from its standard error.
const rowsOf = ({ bands, undo }, unit, model) => unit.at.map((at, k) => {
    const back = inverses[undo] ?? (value => value), [value, se] = [unit.value, unit.se].map(all => all[model * unit.at.length + k]);
    const ends = unit.lower ? [[unit.lower[k], unit.upper[k]]] : bands.map(({ z }) => [value - z[model] * se, value + z[model] * se].map(back));
    return { at, actual: unit.actual[k], value: back(value), se: undo ? null : se, ends };
});
const rmseOf = rows => {
    const known = rows.filter(row => isNumber(row.actual));
    return Math.sqrt(known.reduce((sum, row) => sum + (row.value - row.actual) ** 2, 0) / known.length);
};
const titled = (name, rows) => isNumber(rmseOf(rows)) ? `${name} · RMSE ${format(rmseOf(rows), 3)}` : name;

function fansFigure(data) {
    const { units, models, bands } = data, plot = html("div", { class: "chosen" }), gallery = html("div");
    const ranked = units.map(unit => ({ unit, rmse: rmseOf(rowsOf(data, unit, 0)) })).filter(each => isNumber(each.rmse)).sort((a, b) => a.rmse - b.rmse);
    let width, chosen = units[0];
    const picker = unitPicker(data.noun, data.unitColumn, units, unit => { chosen = unit; drawChosen(); }, data.noun);

    function drawChosen() {
        plot.replaceChildren(...models.length === 1
            ? [fanChart(data, chosen, 0, { width, height: Math.min(340, width * 0.8), title: titled(chosen.id, rowsOf(data, chosen, 0)), yLabel: data.response }), fanTable(data, chosen)]
            : [html("h3", {}, chosen.id), grid(width, 250, models, (name, room, m) => fanChart(data, chosen, m, { width: room, height: 180, title: titled(name, rowsOf(data, chosen, m)) }))]);
    }

    function drawGallery() {
        const pool = ranked.length ? ranked.map(each => each.unit) : units, count = Math.min(6, pool.length);
        const sample = Array.from({ length: count }, (_, k) => pool[Math.round(k * (pool.length - 1) / Math.max(1, count - 1))]);
        gallery.replaceChildren(
            html("h3", {}, ranked.length ? `From the best predicted ${data.noun} to the worst` : `Some of the ${data.noun}s`),
            grid(width, width < 500 ? 150 : 250, sample, (unit, room) => html("button", { class: "plain", click: () => picker.show(unit.id) },
                fanChart(data, unit, 0, { width: room, height: 160, title: room < 220 ? unit.id : titled(unit.id, rowsOf(data, unit, 0)) }))));
    }

    const isHeldOut = unit => rowsOf(data, unit, 0).some(row => row.at > data.sampleEnd && isNumber(row.actual));
    const keys = legend(
        lineKey("Observed", "line history"),
        units.some(isHeldOut) ? key("Actual, not seen by the fit", svg("circle", { cx: 13, cy: 6, r: 3.5, class: "actual" })) : null,
        lineKey("Prediction", "line model"),
        bands.map((band, b) => areaKey(band.label, `band${b}`)).reverse());
    return {
        nodes: [picker.node, keys, plot, gallery],
        draw(room) {
            width = room;
            drawChosen();
            if (models.length === 1 && units.length > 1) drawGallery();
        },
    };
}

function fanChart(data, unit, model, layout) {
    const { periods, sampleEnd, bands, models } = data;

    // The scale covers every model's predictions, so that their charts can be compared.
    const everyRow = models.flatMap((_, m) => rowsOf(data, unit, m)), rows = rowsOf(data, unit, model);
    const y = padded(extent([...unit.history, ...unit.actual, ...everyRow.flatMap(row => [row.value, ...row.ends.flat()])]));
    const x = [-0.4, periods.at(-1).at + 0.4], r = layout.height > 200 ? 3.5 : 2.5;
    const chart = new Chart({ ...layout, x, y, xTicks: spacedTicks(periods, layout.width, sampleEnd) });
    if (x[1] > sampleEnd + 1) chart.shade(sampleEnd, x[1], "future");

    // Forecasts fan out from the last observation. A lone prediction gets a bar.
    const history = unit.history.map((value, at) => [at, value]), runs = [];
    rows.forEach((row, k) => row.at === rows[k - 1]?.at + 1 ? runs.at(-1).push(row) : runs.push([row]));
    for (const run of runs) {
        const start = run[0].at === sampleEnd + 1 && isNumber(unit.history[sampleEnd]) ? [{ at: sampleEnd, value: unit.history[sampleEnd], ends: bands.map(() => [unit.history[sampleEnd], unit.history[sampleEnd]]) }] : [];
        const path = run.length + start.length > 1 ? [...start, ...run] : [-0.25, 0.25].map(shift => ({ ...run[0], at: run[0].at + shift }));
        bands.forEach((_, b) => chart.area(path.map(row => [row.at, ...row.ends[b]]), `band${b}`));
        chart.line(path.map(row => [row.at, row.value]), "model");
    }
    chart.line(history, "history");
    chart.dots(history.filter(([at]) => !isNumber(unit.history[at - 1]) && !isNumber(unit.history[at + 1])), "point history", 2);
    chart.dots(rows.filter(row => row.at > sampleEnd).map(row => [row.at, row.actual]), "actual", r);
    return chart.node;
}

function fanTable(data, unit) {
    const { periods, bands: [band] } = data;
    const rows = rowsOf(data, unit, 0), labels = new Map(periods.map(period => [period.at, period.label]));

    // All figures are cut at the standard errors' third digit, so that their points line up.
    const places = 2 - Math.floor(Math.log10(extent(rows.map(row => row.se ?? (band && (row.ends[0][1] - row.ends[0][0]) / 4)))[0]));
    const shown = value => isNumber(value) && places >= 0 && places < 8 && Math.abs(value) < 10 ** (6 - places) ? withMinus(value.toFixed(places)) : format(value, 6);
    const columns = [
        ["Prediction", row => row.value],
        ...rows.some(row => isNumber(row.se)) ? [["Std. error", row => row.se]] : [],
        ...band ? [[`Lower ${band.label}`, row => row.ends[0][0]], [`Upper ${band.label}`, row => row.ends[0][1]]] : [],
        ...unit.actual.some(isNumber) ? [["Actual", row => row.actual]] : [],
    ];
    return html("div", { class: "long" }, html("div", { class: "scroll" }, html("table", {},
        html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Period"), columns.map(([heading]) => html("th", { scope: "col" }, heading)))),
        html("tbody", {}, rows.map(row => html("tr", {}, html("th", { scope: "row" }, labels.get(row.at)), columns.map(([, value]) => html("td", {}, shown(value(row))))))))));
}
