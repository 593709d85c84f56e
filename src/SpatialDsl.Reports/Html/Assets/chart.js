
// The nearest step up among 1, 2 and 5 times a power of ten.
function roundStep(rough) {
    const power = 10 ** Math.floor(Math.log10(rough));
    return power * [1, 2, 5, 10].find(multiple => multiple * power >= rough * 0.999);
}

function numberTicks([low, high], room) {
    const step = roundStep((high - low) / Math.max(3, room)), first = Math.ceil(low / step - 1e-9);
    const places = Math.max(0, -Math.floor(Math.log10(step) + 1e-9)), size = Math.max(-low, high);
    const digits = Math.min(15, Math.max(0, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step))));
    const label = at => withMinus(at === 0 ? "0" : size >= 1e7 || places > 6 ? at.toExponential(digits) : at.toFixed(places));
    const ticks = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
    return ticks.length < 2 && room < 6 ? numberTicks([low, high], 6) : ticks.map(at => ({ at, label: label(at) }));
}

// As many of some labelled positions as fit, at a regular step from the anchor.
function spacedTicks(ticks, width, anchor = ticks[0].at) {
    const room = 16 + 7 * extent(ticks.map(tick => tick.label.length))[1];
    const step = Math.max(1, roundStep(Math.max(1, ticks.at(-1).at - ticks[0].at) * room / (width - 60)));
    return ticks.filter(tick => (tick.at - anchor) % step === 0);
}

function padded([low, high], share = 0.05) {
    const margin = (high - low) * share || Math.abs(low) * 0.05 || 1;
    return [low - margin, high + margin];
}

// Axes, and marks placed on them in the data's own units.
class Chart {
    constructor({ width, height, x, y, title, description, xLabel, yLabel, xTicks, right = 16 }) {
        const yTicks = numberTicks(y, height / 45);
        this.left = (yLabel ? 30 : 10) + 7 * extent(yTicks.map(tick => tick.label.length))[1];
        [this.right, this.top, this.bottom] = [width - right, title ? 26 : 8, height - (xLabel ? 42 : 24)];
        this.x = value => +(this.left + (value - x[0]) / (x[1] - x[0]) * (this.right - this.left)).toFixed(1);
        this.y = value => +(this.bottom - (value - y[0]) / (y[1] - y[0]) * (this.bottom - this.top)).toFixed(1);
        this.node = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description ?? title });
        for (const { at, label } of yTicks) {
            this.add("path", { class: "rule", d: `M${this.left} ${this.y(at)}H${this.right}` });
            this.text(this.left - 6, this.y(at) + 4, label, "end");
        }
        for (const { at, label } of xTicks ?? numberTicks(x, width / 70)) {
            this.add("path", { class: "axis", d: `M${this.x(at)} ${this.bottom}v4` });
            this.text(Math.min(this.x(at), width - 3.5 * label.length), this.bottom + 17, label, "middle");
        }
        this.add("path", { class: "axis", d: `M${this.left} ${this.bottom}H${this.right}` });
        if (title) this.text(this.left, 15, shorten(title, Math.floor((width - this.left) / 7.2)), "start title");
        if (xLabel) this.text((this.left + this.right) / 2, height - 6, xLabel, "middle label");
        if (yLabel) this.text(-(this.top + this.bottom) / 2, 12, shorten(yLabel, Math.floor(height / 8)), "middle label").setAttribute("transform", "rotate(-90)");
    }

    add(tag, attributes, ...children) {
        return this.node.appendChild(svg(tag, attributes, children));
    }

    text(x, y, text, style) {
        return this.add("text", { x, y, class: style }, text);
    }

    // The line breaks where a value is missing.
    line(points, style) {
        const steps = points.map(([x, y], i) => isNumber(y) ? `${isNumber(points[i - 1]?.[1]) ? "L" : "M"}${this.x(x)} ${this.y(y)}` : "");
        return this.add("path", { class: `line ${style}`, d: steps.join("") });
    }

    // Each row is an x with a low and a high y.
    area(rows, style) {
        const corners = [...rows.map(([x, low]) => [x, low]), ...rows.map(([x, , high]) => [x, high]).reverse()];
        return this.add("polygon", { class: style, points: corners.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join(" ") });
    }

    dots(points, style, r) {
        const known = points.filter(([, y]) => isNumber(y));
        return this.add("g", { class: style }, known.map(([x, y]) => svg("circle", { cx: this.x(x), cy: this.y(y), r })));
    }

    shade(from, to, style) {
        return this.add("rect", { class: style, x: this.x(from), y: this.top, width: this.x(to) - this.x(from), height: this.bottom - this.top });
    }
}
