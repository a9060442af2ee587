// Draws each .chart from the description that Chart.java wrote beside it.
(() => {
  'use strict';
  const INK = '#1c2430', GREY = '#7a8494', FONT = 'Helvetica, Arial, sans-serif', LINE = 14;
  const short = v => String(Number(v.toPrecision(4)));

  const ruler = document.createElement('canvas').getContext('2d');
  function measure(text, size = 12) {
    ruler.font = `${size}px ${FONT}`;
    return ruler.measureText(text).width;
  }

  // The lines of a text, broken after a space or a joining mark, or anywhere in a word that is too long.
  function wrap(text, room, size) {
    const lines = [''], fits = part => measure(part.trimEnd(), size) <= room;
    for (const piece of (text.match(/[^ ._-]+[ ._-]*|[ ._-]+/g) ?? []).flatMap(word => fits(word) ? [word] : [...word])) {
      const line = lines.pop();
      lines.push(...(!line || fits(line + piece) ? [line + piece] : [line, piece]));
    }
    return lines.map(line => line.trimEnd());
  }

  // Of labels, one in `step` is shown; of numbers, about `step` ticks.
  function axis(spec, upright, labels, step, whole) {
    const common = {axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
      splitLine: {show: !labels, lineStyle: {color: '#edf0f4'}}};
    if (labels) {
      return {...common, type: 'category', data: labels, inverse: upright, axisTick: {show: false},
        axisLabel: {color: INK, lineHeight: LINE, interval: step - 1}};
    }
    const base = spec.log_base;
    const round = v => v === null || Number.isInteger(base || spec.max > 2 ? v : v * 10);
    return {...common, type: 'value', scale: true, min: spec.min ?? undefined, max: spec.max ?? undefined,
      minInterval: base || whole ? 1 : 0, inverse: spec.inverse, splitNumber: step,
      axisLabel: {color: INK, lineHeight: LINE, hideOverlap: true, showMinLabel: round(spec.min), showMaxLabel: round(spec.max),
        formatter: v => short(base ? base ** v : v)}};
  }

  function custom(layer, data, draw, more) {
    return {type: 'custom', name: layer.name, color: layer.colour, data, silent: true, clip: true,
      encode: {x: 0, y: 1}, renderItem: draw, ...more};
  }

  // One drawing for a whole layer; its data only tell the axes how far to reach.
  function once(layer, reach, draw, more) {
    return custom(layer, reach, (item, api) => item.dataIndexInside === 0 ? draw(api, item.coordSys) : undefined, more);
  }

  const segment = (a, b, stroke, lineWidth) =>
    ({type: 'line', shape: {x1: a[0], y1: a[1], x2: b[0], y2: b[1]}, style: {stroke, lineWidth}});
  const box = (a, b) => ({x: Math.min(a[0], b[0]), y: Math.min(a[1], b[1]),
    width: Math.abs(b[0] - a[0]), height: Math.abs(b[1] - a[1])});

  const LAYERS = {
    line: l => ({type: 'line', name: l.name, color: l.colour, data: l.rows, showSymbol: false, z: 4,
      lineStyle: {width: 2, type: l.dashed ? 'dashed' : 'solid'}}),
    faint: l => ({type: 'line', name: l.name, color: l.colour, data: l.rows, showSymbol: false, silent: true,
      tooltip: {show: false}, lineStyle: {width: 1, opacity: .35}}),
    guide: l => ({type: 'line', name: l.name, color: GREY, data: l.rows, showSymbol: false, silent: true, lineStyle: {width: 1, type: 'dashed'}}),
    points: l => ({type: 'scatter', name: l.name, color: l.colour, z: 5, symbolSize: l.rows.length > 200 ? 4 : 7,
      itemStyle: {opacity: .75}, data: l.rows.map((value, i) => ({value, name: l.labels[i]}))}),
    band: l => {
      const outline = l.rows.map(r => [r[0], r[1]]).concat(l.rows.map(r => [r[0], r[2]]).reverse());
      return once(l, outline, api => ({type: 'polygon', shape: {points: outline.map(p => api.coord(p))},
        style: {fill: l.colour, opacity: .2}}), {z: 2});
    },
    whiskers: l => custom(l, l.rows, (item, api) =>
      segment(api.coord([api.value(0), api.value(1)]), api.coord([api.value(0), api.value(2)]), l.colour, 1.5),
      {encode: {x: 0, y: [1, 2]}}),
    bars: l => custom(l, l.rows, (item, api) => ({type: 'rect', style: {fill: l.colour, opacity: .55},
      shape: box(api.coord([api.value(0), api.value(2)]), api.coord([api.value(1), api.value(3)]))}),
      {encode: {x: [0, 1], y: [2, 3]}}),
    interval: l => custom(l, l.rows, (item, api) => {
      const [row, value, low, high] = l.rows[item.dataIndex], at = v => api.coord([v ?? value, row]);
      return {type: 'group', children: [segment(at(low), at(high), l.colour, 2),
        {type: 'circle', shape: {cx: at(value)[0], cy: at(value)[1], r: 4.5}, style: {fill: l.colour}}]};
    }, {encode: {y: 0, x: [1, 2, 3]}, clip: false}),
    strip: l => {
      const [column, q1, median, q3, ...values] = l.rows[0];
      const side = l.turned ? 1 : 0, place = v => l.turned ? [v, column] : [column, v];
      return once(l, values.map(place), api => {
        const half = Math.min(34, api.size([1, 1])[side] * .3);
        const at = (v, shift) => api.coord(place(v)).map((pixel, k) => k === side ? pixel + shift * half : pixel);
        const dots = values.map((v, i) => {
          const [cx, cy] = at(v, ((i * .618) % 1 - .5) * 1.5);
          return {type: 'circle', shape: {cx, cy, r: values.length > 150 ? 1.6 : 3}, style: {fill: l.colour, opacity: .55}};
        });
        return {type: 'group', children: [...dots, segment(at(median, -1), at(median, 1), INK, 2),
          {type: 'rect', shape: box(at(q1, -1), at(q3, 1)), style: {fill: 'none', stroke: INK, lineWidth: 1}}]};
      }, {z: 3, clip: false});
    },
    shade: l => ({type: 'line', name: l.name, color: '#c4cad4', data: [], markArea: {silent: true,
      itemStyle: {color: '#8892a2', opacity: .2}, data: l.rows.map(r => [{xAxis: r[0]}, {xAxis: r[1]}])}}),
    horizontal: l => rule(l, {yAxis: l.rows[0][0]}, [null, l.rows[0][0]], 'insideEndTop'),
    vertical: (l, spec) => rule(l, {xAxis: l.rows[0][0]}, [l.rows[0][0], null], spec.y.labels ? 'start' : 'end'),
    image: l => once(l, l.rows, (api, {x, y, width, height}) => ({type: 'image', style: {image: l.labels[0], x, y, width, height}}), {z: 2}),
  };

  function rule(layer, place, reach, position) {
    return {type: 'line', data: [reach], showSymbol: false, silent: true, markLine: {silent: true, symbol: 'none', precision: 12, data: [place],
      lineStyle: {color: GREY, type: 'dashed', width: 1},
      label: {formatter: () => layer.name, position, distance: 3, color: '#566070'}}};
  }

  function colourBar(scale) {
    const stops = scale.colours.map((color, i) => ({color, offset: i / (scale.colours.length - 1)}));
    const text = (x, value, align) => ({type: 'text', x, y: 0, style: {text: value, fill: INK, align}});
    return {type: 'group', left: 'center', top: 4, children: [
      {type: 'rect', shape: {width: 110, height: 11}, style: {fill: new echarts.graphic.LinearGradient(0, 0, 1, 0, stops)}},
      text(-5, scale.title + '   ' + scale.low, 'right'), text(115, scale.high, 'left')]};
  }

  function tooltip(spec) {
    const real = (v, of) => v === null ? 'n/a' : short(of.log_base ? of.log_base ** v : v);
    const one = p => [p.name || p.seriesName, real(p.value[0], spec.x) + ', ' + real(p.value[1], spec.y)].filter(Boolean).join(': ');
    // Drawn text, not HTML: the names are users' own.
    return {renderMode: 'richText', confine: true, textStyle: {lineHeight: LINE + 4}, trigger: spec.layers.some(l => l.kind === 'points') ? 'item' : 'axis',
      show: !spec.x.labels && !spec.y.labels && !spec.scale,
      formatter: found => [].concat(found).filter(p => p.seriesType !== 'custom').map(one).join('\n')};
  }

  // Columns whose names do not fit side by side become rows.
  function turned(spec, width) {
    const names = spec.x.labels;
    if (!names || names.every(name => measure(name) + 8 < (width - 85) / names.length)) return spec;
    const turn = l => l.kind === 'strip' ? {...l, turned: true} : l.kind === 'horizontal' ? {...l, kind: 'vertical'}
      : {...l, rows: l.rows.map(([x, y]) => [y, x])};
    return {...spec, x: spec.y, y: spec.x, layers: spec.layers.map(turn)};
  }

  const STROKE = 'path://M0 0h14v3H0z', DASHES = 'path://M0 0h5v2H0zM9 0h5v2H9z';
  const ICONS = {line: STROKE, faint: STROKE, guide: DASHES, points: 'circle', band: 'rect', bars: 'rect', shade: 'rect'};

  // One entry for each name, drawn like its last layer. Where colours run out, lines are dashed.
  function legend(spec, width) {
    const last = new Map(spec.layers.filter(l => l.name && ICONS[l.kind]).map(l => [l.name, l]));
    const lines = [...last.values()].filter(l => l.kind === 'line');
    lines.forEach((l, i) => l.dashed = lines.slice(0, i).some(other => other.colour === l.colour));
    const label = name => wrap(name, width - 50).join('\n');
    let height = 0, used = width;
    for (const name of last.keys()) {
      const size = measure(name) + 29;
      used += size;
      if (used > width) {
        height += 10 + LINE * wrap(name, width - 50).length;
        used = size;
      }
    }
    return {height, option: {data: [...last.values()].map(l => ({name: l.name, icon: l.dashed ? DASHES : ICONS[l.kind]})),
      top: 0, itemWidth: 14, itemHeight: 8, textStyle: {color: INK, lineHeight: LINE}, formatter: label}};
  }

  const title = (lines, x, y, rotation) => ({type: 'text', x, y, rotation, silent: true,
    style: {text: lines.join('\n'), font: `13px ${FONT}`, lineHeight: LINE, fill: INK, align: 'center', verticalAlign: 'top'}});

  // The chart's height and the library's options, with room for every label at this width.
  function layout(described, width) {
    const spec = turned(described, width), key = legend(spec, width);
    const rows = spec.y.labels?.map(label => spec.scale ? [label] : wrap(label, .4 * width));
    const left = rows ? Math.max(...rows.flat().map(line => measure(line))) + 12 : 58;
    const across = spec.x.title ? wrap(spec.x.title, width - 8, 13) : [];
    const top = spec.scale ? 28 : Math.max(18, 10 + key.height), bottom = 10 + LINE * across.length;
    const rowsHigh = rows && !spec.scale ? rows.length * (4 + LINE * Math.max(...rows.map(lines => lines.length))) : 0;
    const height = Math.max(spec.height, top + bottom + 20 + Math.max(rowsHigh, key.height ? 150 : 0));
    const up = spec.y.title ? wrap(spec.y.title, height - top - bottom, 13) : [];
    const half = Math.max(0, ...across.map(line => measure(line, 13))) / 2 + 4;
    const ticks = Math.max(2, Math.min(5, Math.floor((width - left - 20) / 70)));
    const rowStep = rows ? Math.ceil(rows.length * LINE / (height - top - bottom - 20)) : 5;
    return {height, option: {
      animation: false, backgroundColor: '#fff', textStyle: {fontFamily: FONT},
      grid: {left: 10 + LINE * up.length, right: 22, top, bottom, containLabel: true},
      legend: key.option, tooltip: tooltip(spec),
      xAxis: axis(spec.x, false, spec.x.labels, spec.x.labels ? 1 : spec.x.log_base || (spec.x.max === 1 && !rows) ? 5 : ticks),
      yAxis: axis(spec.y, true, rows?.map(lines => lines.join('\n')), rowStep, spec.layers.some(l => l.kind === 'bars')),
      graphic: [title(across, Math.min(width - half, (left + width - 22) / 2), height - bottom + 6, 0),
        title(up, 3, (top + height - bottom - 10) / 2, Math.PI / 2), ...(spec.scale ? [colourBar(spec.scale)] : [])],
      series: spec.layers.map(layer => LAYERS[layer.kind](layer, spec)),
    }};
  }

  for (const holder of document.querySelectorAll('.chart')) {
    const spec = JSON.parse(holder.nextElementSibling.textContent);
    let chart, drawnAt = 0;
    // The library keeps an image's proportions, but a matrix must fill its axes.
    const stretch = () => holder.querySelectorAll('image').forEach(image => image.setAttribute('preserveAspectRatio', 'none'));
    const draw = () => {
      // Most charts are folded away, and drawing them all would hold up the page.
      if (holder.closest('details:not([open])') || (chart && matchMedia('print').matches)) return;
      const width = holder.clientWidth || 500;
      if (width === drawnAt) return;
      drawnAt = width;
      const {height, option} = layout(spec, width);
      holder.style.height = height + 'px';
      // The library fails to update loose graphics in place.
      chart?.dispose();
      chart = echarts.init(holder, null, {renderer: 'svg', width, height});
      chart.on('rendered', stretch);
      chart.setOption(option);
      holder.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${height}`);
      stretch();
    };
    draw();
    document.addEventListener('toggle', event => event.target.contains(holder) && draw(), true);
    // A chart's height follows its width, so it may not be drawn while sizes are being reported.
    new ResizeObserver(() => requestAnimationFrame(draw)).observe(holder);
  }
})();
