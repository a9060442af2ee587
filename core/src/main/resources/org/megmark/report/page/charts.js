// Draws each .chart from the description that Chart.java wrote beside it.
(() => {
  'use strict';
  const INK = '#1c2430', GREY = '#7a8494';
  const short = v => String(Number(v.toPrecision(4)));

  function axis(spec, upright) {
    const labels = spec.labels;
    const common = {
      name: spec.title, nameLocation: 'middle', nameGap: upright ? 46 : 28,
      nameTextStyle: {color: INK, fontSize: 13}, axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
      splitLine: {show: !labels, lineStyle: {color: '#edf0f4'}},
    };
    if (labels) {
      return {...common, type: 'category', data: labels, inverse: upright, axisTick: {show: false},
        axisLabel: {color: INK, interval: labels.length > 40 ? 'auto' : 0, rotate: !upright && spec.slanted ? 30 : 0}};
    }
    const base = spec.log_base;
    const round = v => v === null || Number.isInteger(base || spec.max > 2 ? v : v * 10);
    return {...common, type: 'value', scale: true, min: spec.min ?? undefined, max: spec.max ?? undefined,
      minInterval: base ? 1 : 0, inverse: spec.inverse,
      axisLabel: {color: INK, hideOverlap: true, showMinLabel: round(spec.min), showMaxLabel: round(spec.max),
        formatter: v => short(base ? base ** v : v)}};
  }

  function custom(layer, data, draw, more) {
    return {type: 'custom', name: layer.name, color: layer.colour, data, silent: true, clip: true,
      encode: {x: 0, y: 1}, renderItem: draw, ...more};
  }

  // One drawing for a whole layer; its data only tell the axes how far to reach.
  function once(layer, reach, draw, z) {
    return custom(layer, reach, (item, api) => item.dataIndexInside === 0 ? draw(api, item.coordSys) : undefined, {z});
  }

  const segment = (a, b, stroke, lineWidth) =>
    ({type: 'line', shape: {x1: a[0], y1: a[1], x2: b[0], y2: b[1]}, style: {stroke, lineWidth}});
  const box = (a, b) => ({x: Math.min(a[0], b[0]), y: Math.min(a[1], b[1]),
    width: Math.abs(b[0] - a[0]), height: Math.abs(b[1] - a[1])});

  const LAYERS = {
    line: l => ({type: 'line', name: l.name, color: l.colour, data: l.rows, showSymbol: false, z: 4, lineStyle: {width: 2}}),
    faint: l => ({type: 'line', color: l.colour, data: l.rows, showSymbol: false, silent: true, lineStyle: {width: 1, opacity: .35}}),
    guide: l => ({type: 'line', name: l.name, color: GREY, data: l.rows, showSymbol: false, silent: true, lineStyle: {width: 1, type: 'dashed'}}),
    points: l => ({type: 'scatter', name: l.name, color: l.colour, z: 5, symbolSize: l.rows.length > 200 ? 4 : 7,
      itemStyle: {opacity: .75}, data: l.rows.map((value, i) => ({value, name: l.labels[i]}))}),
    band: l => {
      const outline = l.rows.map(r => [r[0], r[1]]).concat(l.rows.map(r => [r[0], r[2]]).reverse());
      return once(l, outline, api => ({type: 'polygon', shape: {points: outline.map(p => api.coord(p))},
        style: {fill: l.colour, opacity: .2}}), 2);
    },
    bars: l => custom(l, l.rows, (item, api) => ({type: 'rect', style: {fill: l.colour, opacity: .55},
      shape: box(api.coord([api.value(0), api.value(2)]), api.coord([api.value(1), api.value(3)]))}),
      {encode: {x: [0, 1], y: [2, 3]}}),
    interval: l => custom(l, l.rows, (item, api) => {
      const [row, value, low, high] = l.rows[item.dataIndex], at = v => api.coord([v ?? value, row]);
      return {type: 'group', children: [segment(at(low), at(high), l.colour, 2),
        {type: 'circle', shape: {cx: at(value)[0], cy: at(value)[1], r: 4.5}, style: {fill: l.colour}}]};
    }, {encode: {y: 0, x: [1, 2, 3]}}),
    strip: l => {
      const [column, q1, median, q3, ...values] = l.rows[0];
      return once(l, values.map(v => [column, v]), api => {
        const half = Math.min(34, api.size([1, 0])[0] * .3);
        const at = (v, dx) => { const p = api.coord([column, v]); return [p[0] + dx * half, p[1]]; };
        const dots = values.map((v, i) => {
          const [cx, cy] = at(v, ((i * .618) % 1 - .5) * 1.5);
          return {type: 'circle', shape: {cx, cy, r: values.length > 150 ? 1.6 : 3}, style: {fill: l.colour, opacity: .55}};
        });
        return {type: 'group', children: [...dots, segment(at(median, -1), at(median, 1), INK, 2),
          {type: 'rect', shape: box(at(q1, -1), at(q3, 1)), style: {fill: 'none', stroke: INK, lineWidth: 1}}]};
      }, 3);
    },
    shade: l => ({type: 'line', name: l.name, color: '#c4cad4', data: [], markArea: {silent: true,
      itemStyle: {color: '#8892a2', opacity: .2}, data: l.rows.map(r => [{xAxis: r[0]}, {xAxis: r[1]}])}}),
    horizontal: l => rule(l, {yAxis: l.rows[0][0]}, [null, l.rows[0][0]]),
    vertical: l => rule(l, {xAxis: l.rows[0][0]}, [l.rows[0][0], null]),
    image: l => once(l, l.rows, (api, {x, y, width, height}) => ({type: 'image', style: {image: l.labels[0], x, y, width, height}}), 2),
  };

  function rule(layer, place, reach) {
    return {type: 'line', data: [reach], showSymbol: false, silent: true, markLine: {silent: true, symbol: 'none', precision: 12, data: [place],
      lineStyle: {color: GREY, type: 'dashed', width: 1},
      label: {formatter: () => layer.name, position: 'insideEndTop', color: '#566070'}}};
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
    return {renderMode: 'richText', confine: true, trigger: spec.layers.some(l => l.kind === 'points') ? 'item' : 'axis',
      show: !spec.x.labels && !spec.y.labels && !spec.scale,
      formatter: found => [].concat(found).filter(p => p.seriesType !== 'custom').map(one).join('\n')};
  }

  function options(spec, width) {
    const named = spec.layers.filter(l => l.name && ['line', 'points', 'band', 'bars', 'shade', 'guide'].includes(l.kind));
    const names = [...new Set(named.map(l => l.name))];
    const legendRows = Math.ceil(names.reduce((sum, name) => sum + 7 * name.length + 30, 0) / (width - 20));
    spec.x.slanted = spec.x.labels && spec.x.labels.some(label => 7 * label.length > (width - 80) / spec.x.labels.length);
    return {
      animation: false, backgroundColor: '#fff', textStyle: {fontFamily: 'Helvetica, Arial, sans-serif'},
      grid: {left: spec.y.labels ? 8 : 64, right: 20, top: spec.scale ? 28 : 14 + 22 * legendRows,
        bottom: spec.y.labels ? 28 : spec.x.slanted ? 80 : 48, containLabel: Boolean(spec.y.labels)},
      legend: {data: names, top: 0, icon: 'roundRect', itemWidth: 14, itemHeight: 8, textStyle: {color: INK}},
      xAxis: axis(spec.x, false), yAxis: axis(spec.y, true), tooltip: tooltip(spec),
      graphic: spec.scale ? [colourBar(spec.scale)] : [],
      series: spec.layers.map(layer => LAYERS[layer.kind](layer)),
    };
  }

  for (const holder of document.querySelectorAll('.chart')) {
    const spec = JSON.parse(holder.nextElementSibling.textContent);
    let chart, drawnAt = 0;
    const draw = () => {
      const width = holder.clientWidth || 500;
      if (width === drawnAt || (chart && matchMedia('print').matches)) return;
      drawnAt = width;
      holder.style.height = spec.height + 'px';
      chart ??= echarts.init(holder, null, {renderer: 'svg', width, height: spec.height});
      chart.resize({width, height: spec.height});
      chart.setOption(options(spec, width), true);
      holder.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${spec.height}`);
    };
    draw();
    // The library keeps an image's proportions, but a matrix must fill its axes.
    const stretch = () => holder.querySelectorAll('image').forEach(image => image.setAttribute('preserveAspectRatio', 'none'));
    stretch();
    chart.on('rendered', stretch);
    new ResizeObserver(draw).observe(holder);
  }
})();
