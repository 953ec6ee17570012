paths:
  /api/uploads:
    post:
      summary: Send a file, which is held for its sender until it is imported or has been idle for an hour
      x-needs: importer
      security: &changing [{ session: [], csrf: [] }]
      parameters:
        - { name: name, in: query, required: true, schema: &text { type: string }, description: "The file's name, which may tell its format, date or symbol" }
      requestBody:
        required: true
        content: { application/octet-stream: { schema: { type: string, format: binary } } }
      responses:
        "200":
          description: It is held. A file over the limits is refused with 413.
          content: { application/json: { schema: { type: object, properties: { id: *text, name: *text, size: &whole { type: integer } } } } }
        default: &refusal { $ref: "#/components/responses/Refusal" }
  /api/uploads/{id}:
    delete:
      summary: Remove an upload
      x-needs: importer
      security: *changing
      parameters: &id [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: It is gone }
        default: *refusal
  /api/uploads/{id}/preview:
    post:
      summary: Read an upload without publishing it
      x-needs: importer
      security: *changing
      parameters: *id
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                mapping: &mapping { type: string, description: The lines of a blotter's mapping file }
                format: &format { type: string, enum: [jsonl, fix, csv, parquet, lobster, dbn], description: Detected if it is left out }
      responses:
        "200":
          description: What an import would give
          content:
            application/json:
              schema:
                type: object
                properties:
                  problem: { type: string, description: Why the file cannot be read. There are then no events or counts. }
                  tables:
                    type: array
                    description: A blotter's first 20
                    items:
                      type: object
                      properties:
                        title: *text
                        line: *whole
                        layout: *text
                        description: *text
                        columns:
                          type: array
                          items:
                            type: object
                            properties:
                              name: *text
                              reference: { type: string, description: What a mapping calls it }
                              fields: &texts { type: array, items: *text }
                              attribute: *text
                              examples: *texts
                              words: { type: array, items: { type: object, properties: { word: *text, meaning: { type: string, description: Empty if it is not known } } } }
                  moreTables: *whole
                  first: { type: array, items: { type: object, properties: { line: *whole, event: { type: object } } } }
                  whole: { type: boolean, description: "False if the counts cover only the first 50,000 records and events" }
                  events: *whole
                  deadLetters: *whole
                  summary: &summary { type: string, description: The counts as `feed` prints them }
                  remarks: *texts
                  refused: &refused { type: array, description: The first 20, items: { type: object, properties: { line: *whole, reason: *text, raw: *text } } }
                  offered:
                    type: array
                    description: The saved mappings that fit
                    items: &saved { type: object, properties: { name: *text, version: *whole, mapping: *text, columns: *texts, by: *text, time: &time { type: string, format: date-time } } }
                  earlier: &import
                    type: object
                    description: An import. One that has not finished has no counts.
                    properties: { id: *text, digest: *text, attempt: *whole, file: *text, mapping: *text, by: *text, time: *time, events: *whole, deadLetters: *whole }
                  repeats: { type: boolean, description: Whether importing it would add nothing }
        default: *refusal
  /api/imports:
    get:
      summary: The limits, what a mapping can say, and the last 50 files imported
      x-needs: importer
      responses:
        "200":
          description: Sizes are in bytes
          content:
            application/json:
              schema:
                type: object
                properties:
                  largestFile: *whole
                  largestUnpacked: *whole
                  formats: *texts
                  fields: *texts
                  meanings: { type: object, additionalProperties: *texts }
                  imports: { type: array, items: *import }
        default: *refusal
    post:
      summary: Start to import an upload, which is used up
      x-needs: importer
      security: *changing
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [upload]
              properties:
                upload: *text
                mapping: *mapping
                format: *format
                again: { type: boolean, description: Go ahead though an earlier import of this content never finished }
      responses:
        "200": { description: It has started, content: { application/json: { schema: { type: object, properties: { id: *text } } } } }
        default: *refusal
  /api/imports/{id}:
    get:
      summary: How your import stands. The answer waits half a second for its end.
      x-needs: importer
      parameters: *id
      responses:
        "200":
          description: Its progress or its result. With `earlier`, nothing was added.
          content:
            application/json:
              schema:
                type: object
                properties:
                  done: { type: boolean }
                  progress: { type: integer, description: In percent }
                  problem: { type: string, description: Why it failed }
                  events: *whole
                  deadLetters: *whole
                  summary: *summary
                  remarks: *texts
                  refused: *refused
                  earlier: *import
        default: *refusal
  /api/mappings:
    get:
      summary: The latest version of each saved mapping
      x-needs: importer
      responses:
        "200": { description: By name, content: { application/json: { schema: { type: object, properties: { mappings: { type: array, items: *saved } } } } } }
        default: *refusal
    post:
      summary: Save a mapping, or a new version of one
      x-needs: importer
      security: *changing
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, mapping, columns]
              properties: { name: { type: string, maxLength: 80 }, mapping: *mapping, columns: { type: array, items: *text, description: The header that it is for } }
      responses:
        "200": { description: It is stored, content: { application/json: { schema: *saved } } }
        default: *refusal
