// What both pages share. Text from the data only ever reaches the page through textContent.
const data = JSON.parse(document.getElementById('data').textContent);
const byId = id => document.getElementById(id);

function element(tag, text, parent) {
  const node = document.createElement(tag);
  if (text !== null) {
    node.textContent = text;
  }
  parent?.append(node);
  return node;
}

function number(value, digits = 6) {
  if (value === null || value === undefined) {
    return 'none';
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

function fillList(list, pairs) {
  list.replaceChildren();
  for (const [name, value] of pairs) {
    element('dt', name, list);
    element('dd', value, list);
  }
}

function showTip(x, y, title, pairs) {
  const tip = byId('tip');
  tip.replaceChildren();
  element('strong', title, tip);
  fillList(element('dl', null, tip), pairs);
  tip.hidden = false;
  const room = document.documentElement;
  const left = x + 14 + tip.offsetWidth > room.clientWidth ? x - 14 - tip.offsetWidth : x + 14;
  const top = y + 14 + tip.offsetHeight > room.clientHeight ? y - 14 - tip.offsetHeight : y + 14;
  tip.style.left = Math.max(4, left) + 'px';
  tip.style.top = Math.max(4, top) + 'px';
}

function hideTip() {
  byId('tip').hidden = true;
}

addEventListener('scroll', hideTip, {passive: true});
addEventListener('keydown', event => event.key === 'Escape' && hideTip());

/** A figure drawn in a box, kept at the box's size, with a ring on the chosen points. */
class Plot {
  constructor(box, figure) {
    this.box = box;
    this.figure = figure;
    this.rings = [];
    this.chart = echarts.init(box, null, {renderer: 'svg'});
    this.draw();
    this.chart.setOption({dataZoom: [{
      type: 'slider', filterMode: 'none', height: 16, bottom: 6, showDataShadow: false, showDetail: false,
      brushSelect: false, handleSize: '130%'
    }]});
    this.chart.on('dataZoom', () => this.ring(this.rings));
    new ResizeObserver(() => {
      this.chart.resize();
      this.draw();
      this.ring(this.rings);
    }).observe(box);
    box.addEventListener('mouseleave', hideTip);
    box.addEventListener('blur', hideTip);
  }

  draw() {
    const slider = 26;
    const options = figures.options(this.figure, this.box.clientWidth, this.box.clientHeight - slider, 13);
    options.grid.bottom += slider;
    this.chart.setOption(options);
  }

  /** Where a point of the data lies in the box, or null if it is not in view. */
  locate(point) {
    const place = figures.place(this.figure, point);
    if (!place.every(Number.isFinite)) {
      return null;
    }
    const [x, y] = this.chart.convertToPixel('grid', place);
    const inside = [-1, 1].some(dx => [-1, 1].some(dy => this.chart.containPixel('grid', [x + dx, y + dy])));
    return inside ? [x, y] : null;
  }

  shows(name) {
    return this.chart.getOption().legend[0].selected[name] !== false;
  }

  pointer(event) {
    const frame = this.box.getBoundingClientRect();
    return [event.clientX - frame.left, event.clientY - frame.top];
  }

  ring(points) {
    this.rings = points;
    this.box.querySelectorAll('.ring').forEach(ring => ring.remove());
    for (const at of points.map(point => this.locate(point)).filter(Boolean)) {
      const ring = element('span', null, this.box);
      ring.className = 'ring';
      ring.style.left = at[0] + 'px';
      ring.style.top = at[1] + 'px';
    }
  }
}
