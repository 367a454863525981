/** A mechanism as a table of labelled rows, a page at a time, under a picture of all of it. */
class HeatMap {
  static PAGE = 50;
  static SMALL = 20;

  constructor(inputs) {
    this.inputs = inputs;
    this.limit = HeatMap.PAGE;
    byId('large').hidden = inputs.labels.length <= HeatMap.SMALL;
    byId('order').value = byId('large').hidden ? 'data' : 'weight';
    byId('heat').classList.toggle('short', inputs.labels.every(label => label.length < 12));
    for (const id of ['filter', 'order']) {
      byId(id).addEventListener('input', () => {
        this.limit = HeatMap.PAGE;
        this.drawTable();
      });
    }
    byId('more').addEventListener('click', () => {
      this.limit *= 3;
      this.drawTable();
    });
    byId('overview').addEventListener('mousemove', event => this.hover(event));
    byId('overview').addEventListener('mouseleave', hideTip);
  }

  /** One hue from white to dark, so that it reads in grey and with any colour vision. */
  static colour(probability) {
    return [8, 69, 148].map(dark => Math.round(248 + (dark - 248) * probability));
  }

  show(point) {
    this.point = point;
    this.columns = point.columns.length;
    this.cells = atob(point.percents);
    const rows = this.inputs.labels.map((_, x) => x);
    const centre = rows.map(x => point.columns.reduce((sum, _, u) => sum + u * this.at(x, u), 0));
    this.orders = {
      data: rows,
      weight: [...rows].sort((a, b) => this.inputs.weights[b] - this.inputs.weights[a]),
      symbol: [...rows].sort((a, b) => centre[a] - centre[b])
    };
    this.drawOverview();
    this.drawTable();
  }

  at(x, u) {
    return this.cells.charCodeAt(x * this.columns + u) / 100;
  }

  drawOverview() {
    const canvas = byId('overview');
    canvas.width = this.orders.symbol.length;
    canvas.height = this.columns;
    const image = new ImageData(canvas.width, canvas.height);
    this.orders.symbol.forEach((x, i) => {
      for (let u = 0; u < this.columns; u++) {
        image.data.set([...HeatMap.colour(this.at(x, u)), 255], 4 * (u * canvas.width + i));
      }
    });
    canvas.getContext('2d').putImageData(image, 0, 0);
  }

  hover(event) {
    const canvas = byId('overview');
    const cell = (offset, size, count) => Math.max(0, Math.min(count - 1, Math.floor(offset / size * count)));
    const x = this.orders.symbol[cell(event.offsetX, canvas.clientWidth, canvas.width)];
    const u = cell(event.offsetY, canvas.clientHeight, canvas.height);
    showTip(event.clientX, event.clientY, this.inputs.labels[x],
      [['Symbol', this.point.columns[u].name], ['P(u|x)', this.at(x, u).toFixed(2)]]);
  }

  drawTable() {
    const {labels, weights, name, total} = this.inputs;
    const words = byId('filter').value.toLowerCase().split(/\s+/);
    const found = this.orders[byId('order').value].filter(x => words.every(word => labels[x].toLowerCase().includes(word)));
    const table = byId('heat');
    table.replaceChildren();
    table.style.setProperty('--columns', this.columns);
    const head = table.createTHead().insertRow();
    element('th', name, head).style.whiteSpace = 'normal';
    element('th', 'P(x)', head);
    this.point.columns.forEach(column => element('th', column.name + '\n' + number(100 * column.weight, 2) + '%', head));
    const body = table.createTBody();
    for (const x of found.slice(0, this.limit)) {
      const row = body.insertRow();
      element('th', labels[x], row).scope = 'row';
      element('td', number(weights[x], 2), row);
      for (let u = 0; u < this.columns; u++) {
        const probability = this.at(x, u);
        const cell = element('td', probability.toFixed(2), row);
        cell.style.background = `rgb(${HeatMap.colour(probability)})`;
        cell.style.color = probability > 0.68 ? '#fff' : '#000';
      }
    }
    byId('more').hidden = found.length <= this.limit;
    byId('shown').textContent = `Showing ${Math.min(found.length, this.limit)} of ${found.length} inputs.`
      + (total > labels.length ? ` The page holds the ${labels.length} most frequent of ${total}.` : '')
      + ' Under each symbol is how often it is released.';
  }
}
