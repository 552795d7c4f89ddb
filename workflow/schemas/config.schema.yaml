# Written by tools/derive.py from the settings. Do not edit.
$schema: https://json-schema.org/draft/2020-12/schema
title: etmm's config
type: object
properties:
  only:
    type: [array, string, number, 'null']
    items:
      type: [string, number]
    description: the suites to run
  results:
    type: [string, number, 'null']
    description: the output folder
  mirror:
    type: [string, number, 'null', boolean]
    description: a folder or base URL
  offline:
    type: [boolean, integer, string, 'null']
    pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
    description: contact no publisher or public mirror
  require_data:
    type: [boolean, integer, string, 'null']
    pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
    description: a missing dataset fails the run
  shards:
    type: [integer, string, 'null']
    minimum: 1
    maximum: 1000
    pattern: \d
    description: jobs for a dataset's nulls
  names:
    type: [boolean, integer, string, 'null']
    pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
    description: the report may name nodes
  registry:
    type: [string, number, 'null']
    description: a file of further registry entries
  datasets:
    type: [object, 'null']
    additionalProperties:
      type: [object, string, number, 'null']
      properties:
        path:
          type: [string, number, 'null']
        labels:
          type: [string, number, 'null']
        label_column:
          type: [string, number, 'null']
        label_node:
          type: [string, number, 'null']
        label_time:
          type: [string, number, 'null']
        columns:
          type: [array, string, number, 'null']
          items:
            type: [string, number]
        date_order:
          enum: [dmy, mdy, null]
        decimal:
          enum: [point, comma, null]
        encoding:
          type: [string, number, 'null']
        ends:
          enum: [closed, open, null]
        time_unit:
          enum: [ns, us, ms, s, min, h, d, null]
        time_zero:
          type: [number, string, 'null']
          pattern: \d
        time_zone:
          type: [string, 'null']
        time_format:
          type: [string, number, 'null']
        bipartite:
          type: [boolean, integer, string, 'null']
          pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
        split:
          type: [string, number, 'null']
        drop_incomplete:
          type: [boolean, integer, string, 'null']
          pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
        where:
          type: [string, array, 'null']
          items: {type: string}
        layers:
          type: [string, number, 'null']
        sheet:
          type: [string, number, 'null']
      additionalProperties: false
  suites:
    type: [object, 'null']
    additionalProperties:
      type: [object, 'null']
      properties:
        datasets:
          type: [array, string, number, 'null']
          items:
            type: [string, number]
        gap:
          description: length of a snapshot
          type: [number, string, 'null']
          pattern: \d
          exclusiveMinimum: 0
        order:
          description: a window holds order + 1 snapshots
          type: [integer, string, 'null']
          minimum: 1
          maximum: 30
          pattern: \d
        slicing:
          description: open snapshots on a grid, or at contacts, which skips silence
          enum: [grid, events, null]
        origin:
          description: a time at which a snapshot of the grid opens
          type: [number, string, 'null']
          pattern: \d|^[Nn][Oo][Nn][Ee]$
        egos:
          description: count egos active in a window's first snapshot, or in any
          enum: [first, any, null]
        neighbours:
          description: a signature holds all of an ego's neighbours, or each is counted by itself
          enum: [together, each, null]
        directed:
          description: tell what the ego sent (s) from what it received (r), and both (b)
          type: [boolean, integer, string, 'null']
          pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
        nulls:
          description: number of null models
          type: [integer, string, 'null']
          minimum: 1
          maximum: 10000000
          pattern: \d
        seed:
          description: seed of the null models and decoys
          type: [integer, string, 'null']
          minimum: 0
          maximum: 9223372036854775807
          pattern: \d
        null_model:
          description: shuffle the snapshots with contacts, or all; or deal out timelines or labels
          enum: [active, snapshots, timelines, labels, null]
        block:
          description: shuffle only within runs of this many snapshots
          type: [integer, string, 'null']
          minimum: 1
          maximum: 1000000000000
          pattern: \d|^[Nn][Oo][Nn][Ee]$
        ties:
          description: a null with the same count as the log counts against a motif, or is ignored
          enum: [against, ignored, null]
        alpha:
          description: a motif's p-value is below this
          type: [number, string, 'null']
          minimum: 0
          maximum: 1
          pattern: \d
        beta:
          description: a motif's least relative excess over the null mean
          type: [number, string, 'null']
          minimum: 0
          maximum: 1000000000
          pattern: \d
        gamma:
          description: a motif's least count
          type: [integer, string, 'null']
          minimum: 0
          maximum: 1000000000000
          pattern: \d
        fdr:
          description: a motif's q-value is at most this; none gives no q-values
          type: [number, string, 'null']
          minimum: 0.0001
          maximum: 1
          pattern: \d|^[Nn][Oo][Nn][Ee]$
        motif_set:
          description: compare the motifs of either graph, or of both
          enum: [union, intersection, null]
        metric:
          description: distance between motif counts
          enum: [cosine, correlation, null]
        tmm_classes:
          description: temporal motif classes compared; if unset, undirected, or three_node if directed
          enum: [undirected, three_node, all, null]
        tmm_static_filter:
          description: keep only temporal motifs of over-represented static shapes
          type: [boolean, integer, string, 'null']
          pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
        laplacian_diagonal:
          description: diagonal of the Laplacian
          enum: [degree, strength, null]
        synthetic_seed:
          description: seed of the synthetic graphs
          type: [integer, string, 'null']
          minimum: 0
          maximum: 9223372036854775807
          pattern: \d
        gallery:
          type: [object, 'null']
          properties:
            order:
              description: a window holds order + 1 snapshots
              type: [integer, string, 'null']
              minimum: 1
              maximum: 30
              pattern: \d
            gamma:
              description: a motif's least count
              type: [integer, string, 'null']
              minimum: 0
              maximum: 1000000000000
              pattern: \d
          additionalProperties: false
        sensitivity:
          type: [object, boolean, string, 'null']
          properties:
            gaps:
              type: [array, string, number, 'null']
              items:
                type: [string, number]
            orders:
              type: [array, string, number, 'null']
              items:
                type: [string, number]
            gamma:
              description: a motif's least count
              type: [integer, string, 'null']
              minimum: 0
              maximum: 1000000000000
              pattern: \d
          additionalProperties: false
        blocks:
          type: [array, string, number, 'null', boolean]
          items:
            type: [string, number]
        draws:
          type: [integer, string, boolean, 'null']
          minimum: 0
        sweep:
          type: [object, boolean, string, 'null']
          properties:
            gap:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            slicing:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            origin:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            order:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            egos:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            neighbours:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            directed:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            nulls:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            seed:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            null_model:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            block:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            ties:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            alpha:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            beta:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            gamma:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            fdr:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            motif_set:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
            metric:
              type: [array, string, number, 'null', boolean]
              items:
                type: [string, number, 'null', boolean]
          additionalProperties: false
        kinds:
          type: [object, string, boolean, 'null']
          additionalProperties:
            type: [array, string, number, 'null']
            items:
              type: [string, number]
      additionalProperties: false
  gap:
    description: length of a snapshot
    type: [number, string, 'null']
    pattern: \d
    exclusiveMinimum: 0
  order:
    description: a window holds order + 1 snapshots
    type: [integer, string, 'null']
    minimum: 1
    maximum: 30
    pattern: \d
  slicing:
    description: open snapshots on a grid, or at contacts, which skips silence
    enum: [grid, events, null]
  origin:
    description: a time at which a snapshot of the grid opens
    type: [number, string, 'null']
    pattern: \d|^[Nn][Oo][Nn][Ee]$
  egos:
    description: count egos active in a window's first snapshot, or in any
    enum: [first, any, null]
  neighbours:
    description: a signature holds all of an ego's neighbours, or each is counted by itself
    enum: [together, each, null]
  directed:
    description: tell what the ego sent (s) from what it received (r), and both (b)
    type: [boolean, integer, string, 'null']
    pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
  nulls:
    description: number of null models
    type: [integer, string, 'null']
    minimum: 1
    maximum: 10000000
    pattern: \d
  seed:
    description: seed of the null models and decoys
    type: [integer, string, 'null']
    minimum: 0
    maximum: 9223372036854775807
    pattern: \d
  null_model:
    description: shuffle the snapshots with contacts, or all; or deal out timelines or labels
    enum: [active, snapshots, timelines, labels, null]
  block:
    description: shuffle only within runs of this many snapshots
    type: [integer, string, 'null']
    minimum: 1
    maximum: 1000000000000
    pattern: \d|^[Nn][Oo][Nn][Ee]$
  ties:
    description: a null with the same count as the log counts against a motif, or is ignored
    enum: [against, ignored, null]
  alpha:
    description: a motif's p-value is below this
    type: [number, string, 'null']
    minimum: 0
    maximum: 1
    pattern: \d
  beta:
    description: a motif's least relative excess over the null mean
    type: [number, string, 'null']
    minimum: 0
    maximum: 1000000000
    pattern: \d
  gamma:
    description: a motif's least count
    type: [integer, string, 'null']
    minimum: 0
    maximum: 1000000000000
    pattern: \d
  fdr:
    description: a motif's q-value is at most this; none gives no q-values
    type: [number, string, 'null']
    minimum: 0.0001
    maximum: 1
    pattern: \d|^[Nn][Oo][Nn][Ee]$
  motif_set:
    description: compare the motifs of either graph, or of both
    enum: [union, intersection, null]
  metric:
    description: distance between motif counts
    enum: [cosine, correlation, null]
  tmm_classes:
    description: temporal motif classes compared; if unset, undirected, or three_node if directed
    enum: [undirected, three_node, all, null]
  tmm_static_filter:
    description: keep only temporal motifs of over-represented static shapes
    type: [boolean, integer, string, 'null']
    pattern: ^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|[Yy][Ee][Ss]|[Nn][Oo]|0|1)$
  laplacian_diagonal:
    description: diagonal of the Laplacian
    enum: [degree, strength, null]
  synthetic_seed:
    description: seed of the synthetic graphs
    type: [integer, string, 'null']
    minimum: 0
    maximum: 9223372036854775807
    pattern: \d
additionalProperties: false
