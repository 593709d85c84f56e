
// A page's pickers of units follow each other, and a click on a map scrolls to the first of them. A group may share a unit's name.
const pickers = [];
document.addEventListener("unitchosen", event => pickers.some(picker => picker.show(event.detail)));

function unitPicker(name, column, units, onChoice, noun = "unit") {
    const peers = noun === "unit" ? pickers : [];
    let matches;
    const select = html("select", { id: name, change: () => pick(select.selectedIndex) }), count = html("span", { class: "note", role: "status" });
    const search = html("input", { id: `${name}-search`, type: "search", placeholder: "Search", "aria-label": `Search the ${noun}s`, input: () => { list(); pick(bestMatch()); } });
    const query = () => search.value.trim().toLowerCase();
    const bestMatch = () => Math.max(0, matches.findIndex(unit => unit.id.toLowerCase() === query()));
    const stepper = (text, label, by) => html("button", { "aria-label": label, click: () => pick((select.selectedIndex + by + matches.length) % matches.length) }, text);

    function list() {
        matches = units.filter(unit => unit.id.toLowerCase().includes(query()));
        select.replaceChildren();
        build(select, {}, matches.map(unit => html("option", {}, unit.id)));
        count.textContent = query() ? `${matches.length} of ${units.length} match` : `${units.length} to choose from`;
    }

    function pick(index) {
        if (!matches[index]) return;
        const { id } = matches[index];
        select.selectedIndex = index;
        onChoice(matches[index]);
        for (const other of peers) if (other !== picker) other.follow(id);
    }

    list();
    const picker = {
        node: html("div", { class: "controls" }, html("label", { for: name }, column), select, stepper("‹", `Previous ${noun}`, -1), stepper("›", `Next ${noun}`, 1), search, count),
        follow(id) {
            const index = units.findIndex(unit => unit.id === id);
            if (index < 0) return false;
            search.value = "";
            list();
            select.selectedIndex = index;
            onChoice(units[index]);
            return true;
        },
        show(id) {
            if (!peers.filter(each => each.follow(id)).includes(picker)) return false;
            picker.node.scrollIntoView({ block: "start" });
            return true;
        },
    };
    peers.push(picker);
    return picker;
}
