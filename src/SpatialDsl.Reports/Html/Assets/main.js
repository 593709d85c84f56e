
// Each takes a figure's data, and returns its nodes and a function that draws them at a width.
const kinds = { fans: fansFigure, components: componentsFigure, horizons: horizonsFigure, ranking: rankingFigure, map: mapFigure, profiles: profilesFigure, moran: moranFigure, impacts: impactsFigure };
const dataOf = element => JSON.parse(element.querySelector(":scope > script").textContent);

const figures = [...document.querySelectorAll("figure")].map(figure => {
    const { nodes, draw } = kinds[figure.dataset.kind](dataOf(figure), figure);
    figure.prepend(...nodes);
    return draw;
});

let drawnWidth;
function drawAll(width = document.querySelector("main").clientWidth) {
    // A page that opens in a hidden frame has no width yet.
    width = Math.max(280, width);
    if (width !== drawnWidth) figures.forEach(draw => draw(width));
    drawnWidth = width;
}

drawAll();
addEventListener("resize", () => drawAll());
addEventListener("afterprint", () => drawAll());
addEventListener("beforeprint", () => {
    document.querySelectorAll("details").forEach(details => details.open = true);
    drawAll(800);
});
