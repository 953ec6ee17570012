openapi: 3.0.3
info:
  title: Floorwatch
  version: "1"
  description: >-
    Once there is a user, reading needs the cookie from `POST /api/session`. A change needs that cookie, that answer's `csrfToken` in the
    header `X-CSRF-Token`, and the role in `x-needs`. Ids in paths are percent-encoded. A field with no value is left out.
    Lists run newest first; send an answer's `next` as `before` for the page after it.
security: [{}, { session: [] }]
paths:
  /api/status:
    get:
      summary: How the service and its feeds are doing, and how many alerts there are
      x-needs: reader
      responses:
        "200":
          description: The state now
          content:
            application/json:
              schema:
                type: object
                properties:
                  events: { type: integer, description: Journaled by the whole cluster }
                  eventsPerSecond: { type: number, description: Over the last five seconds }
                  lag: { type: integer, description: "Offsets that wait for the sequencer and the engine, in the whole cluster" }
                  consoleLag: { type: integer, description: Offsets that are not yet in the console's database }
                  deadLetters: { type: integer }
                  rulesVersion: &text { type: string }
                  faults: &texts { type: array, items: *text }
                  feeds:
                    type: array
                    items: { type: object, properties: { feed: *text, type: *text, time: &time { type: string, format: date-time }, secondsAgo: &whole { type: integer } } }
                  alerts:
                    type: object
                    description: Counts under `rule`, `severity`, `market` and `status`
                    additionalProperties: { type: object, additionalProperties: *whole }
        default: &refusal { $ref: "#/components/responses/Refusal" }
  /api/alerts:
    get:
      summary: List alerts, without their evidence
      x-needs: reader
      parameters:
        - &rule { name: rule, in: query, schema: *text, description: A rule id or a family such as `ise.716e` }
        - &severity { name: severity, in: query, schema: &severities { type: string, enum: [info, warning, violation] } }
        - &status { name: status, in: query, schema: &statuses { type: string, enum: [open, escalated, closed] } }
        - &market { name: market, in: query, schema: *text }
        - &symbol { name: symbol, in: query, schema: *text, description: A symbol or a root }
        - &member { name: member, in: query, schema: *text }
        - &assignee { name: assignee, in: query, schema: *text }
        - &account { name: account, in: query, schema: *text }
        - &owner { name: owner, in: query, schema: *text, description: "As a trader's page names it, or a participant, an account or a member" }
        - &from { name: from, in: query, schema: *text, description: A date or a time. With no offset it is New York's. }
        - &to { name: to, in: query, schema: *text, description: Up to and not including this time }
        - &before { name: before, in: query, schema: *text, description: The `next` of the page before }
        - &limit { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 50 } }
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema: { type: object, properties: { alerts: &alerts { type: array, items: { $ref: "#/components/schemas/Alert" } }, next: *text } }
        default: *refusal
  /api/alerts.csv:
    get:
      summary: Export every alert that matches
      x-needs: reader
      parameters: [*rule, *severity, *status, *market, *symbol, *member, *assignee, *account, *owner, *from, *to]
      responses: &csv
        "200": { description: A file, content: { text/csv: { schema: *text } } }
        default: *refusal
  /api/alerts/{id}:
    get:
      summary: One alert, with its evidence, its reviews, and its rule as it stood
      x-needs: reader
      parameters: &id [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200":
          description: The alert
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Alert"
                  - type: object
                    properties:
                      evidence: &objects { type: array, items: { type: object } }
                      history: &reviews { type: array, items: { $ref: "#/components/schemas/Review" } }
                      provision: { $ref: "#/components/schemas/Rule" }
                      parameters: &rows { type: array, items: { $ref: "#/components/schemas/ParameterRow" } }
        default: *refusal
  /api/alerts/{id}/book:
    get:
      summary: The book after each event round an alert. Ask again until `done`.
      x-needs: reader
      parameters: *id
      responses:
        "200":
          description: The steps, or how far the work has got
          content:
            application/json:
              schema:
                type: object
                properties:
                  done: &flag { type: boolean }
                  progress: { type: integer, description: Percent }
                  none: { type: string, description: Why there is no book }
                  market: *text
                  symbol: *text
                  moment: { type: integer, description: The index of the alert's own step }
                  steps: { type: array, items: { $ref: "#/components/schemas/Step" } }
        default: *refusal
  /api/alerts/{id}/export:
    get:
      summary: One alert as a self-contained page
      x-needs: reader
      parameters: *id
      responses:
        "200": { description: A file, content: { text/html: { schema: *text } } }
        default: *refusal
  /api/reviews:
    get:
      summary: List what people have done to alerts
      x-needs: reader
      parameters:
        - &by { name: by, in: query, schema: *text }
        - &action { name: action, in: query, schema: &actions { type: string, enum: [assign, comment, escalate, close, reopen] } }
        - *from
        - *to
        - *before
        - *limit
      responses:
        "200": { description: A page, content: { application/json: { schema: { type: object, properties: { reviews: *reviews, next: *text } } } } }
        default: *refusal
    post:
      summary: Do one thing to some alerts. If it would change none of them, the answer is 409.
      x-needs: analyst
      security: &signedIn [{ session: [], csrf: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [alerts, action]
              properties:
                alerts: { type: array, items: *text, minItems: 1, maxItems: 1000 }
                action: *actions
                text: { type: string, maxLength: 4000, description: "Needed to comment, close or reopen" }
                assignee: { type: string, description: An analyst. With none the alert is nobody's. }
      responses:
        "200":
          description: It is on the reviews topic
          content:
            application/json:
              schema: { type: object, properties: { changed: *texts, unchanged: { type: array, items: { type: object, properties: { alert: *text, why: *text } } } } }
        default: *refusal
  /api/reviews.csv:
    get: { summary: Export every review that matches, x-needs: reader, parameters: [*by, *action, *from, *to], responses: *csv }
  /api/allocations:
    get:
      summary: List allocations. An order or a member is found on either side.
      x-needs: reader
      parameters: [&order { name: order, in: query, schema: *text }, *member, *market, *symbol, &basis { name: basis, in: query, schema: *text }, *from, *to, *before, *limit]
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema: { type: object, properties: { allocations: { type: array, items: { $ref: "#/components/schemas/Allocation" } }, next: *text } }
        default: *refusal
  /api/allocations.csv:
    get: { summary: Export every allocation that matches, x-needs: reader, parameters: [*order, *member, *market, *symbol, *basis, *from, *to], responses: *csv }
  /api/shares:
    get:
      summary: Each member's share of a class's allocations
      x-needs: reader
      parameters: [{ name: underlying, in: query, required: true, schema: *text }, *market, *from, *to]
      responses:
        "200":
          description: The shares, largest first
          content:
            application/json:
              schema:
                type: object
                properties:
                  underlying: *text
                  qty: &number { type: number }
                  members:
                    type: array
                    items:
                      type: object
                      properties:
                        member: *text
                        makerQty: *number
                        percent: { type: number, description: makerQty as a share of qty }
                        byBasis: { type: object, additionalProperties: *number }
                        takerQty: *number
        default: *refusal
  /api/dead-letters:
    get:
      summary: List the records that were refused, by when they were refused
      x-needs: reader
      parameters: [*from, *to, *before, *limit]
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  deadLetters: { type: array, items: { type: object, properties: { id: *text, time: *time, origin: *text, reason: *text, raw: *text } } }
                  next: *text
        default: *refusal
  /api/rules:
    get:
      summary: The rule ids in force, and how often each has fired
      x-needs: reader
      responses:
        "200":
          description: The rules
          content:
            application/json:
              schema:
                type: object
                properties:
                  version: *text
                  needsApproval: *flag
                  rules:
                    type: array
                    items: { allOf: [{ $ref: "#/components/schemas/Rule" }, { type: object, properties: { firings: *whole, alerts: *whole, neverFired: *flag } }] }
        default: *refusal
  /api/rules/{id}:
    get:
      summary: One rule id with its files and parameters
      x-needs: reader
      parameters: *id
      responses:
        "200":
          description: The rule
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Rule"
                  - { type: object, properties: { version: *text, files: &files { type: array, items: { $ref: "#/components/schemas/File" } }, parameters: *rows } }
        default: *refusal
  /api/rule-templates/{id}:
    get:
      summary: The files of a working new rule with this id
      x-needs: reader
      parameters: *id
      responses:
        "200": { description: The files, content: { application/json: { schema: { type: object, properties: { files: *files } } } } }
        default: *refusal
  /api/drafts/check:
    post:
      summary: Compile and check a draft, and say what it would add and remove
      x-needs: author
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: &draft { $ref: "#/components/schemas/Draft" } } } }
      responses:
        "200":
          description: What was found
          content: { application/json: { schema: { allOf: [&checked { $ref: "#/components/schemas/Checked" }, &differences { $ref: "#/components/schemas/Differences" }] } } }
        default: *refusal
  /api/drafts/test:
    post:
      summary: Run the users' own scenarios on a draft, and the shipped ones of the rules that it touches or `rules` names
      x-needs: author
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: { allOf: [*draft, { type: object, properties: { rules: *texts } }] } } } }
      responses:
        "200":
          description: The results, unless there are problems
          content:
            application/json:
              schema:
                allOf:
                  - *checked
                  - type: object
                    properties:
                      scenarios: { type: array, items: { type: object, properties: { title: *text, place: *text, shipped: *flag, passed: *flag, differences: *texts } } }
        default: *refusal
  /api/drafts/backtest:
    post:
      summary: Start a backtest of a draft against the journal, comparing from `from` up to `to`
      x-needs: author
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: { allOf: [*draft, { type: object, properties: { from: *text, to: *text } }] } } } }
      responses:
        "200": { description: "Its id, unless there are problems", content: { application/json: { schema: { allOf: [*checked, { type: object, properties: { id: *text } }] } } } }
        default: *refusal
  /api/drafts/publish:
    post:
      summary: Put a draft in force, or propose it. If a row or a file that it changes has been changed since `base`, the answer is 409.
      x-needs: author
      security: *signedIn
      requestBody:
        required: true
        content: { application/json: { schema: { allOf: [*draft, { type: object, required: [base, reason], properties: { reason: *text } }] } } }
      responses: &decision
        "200":
          description: What became of it
          content:
            application/json:
              schema: { allOf: [*checked, { type: object, properties: { id: *text, status: { type: string, enum: [published, waiting, refused] } } }] }
        default: *refusal
  /api/backtests/{id}:
    get:
      summary: A backtest's result, from the instance that started it. Ask again until `done`.
      x-needs: reader
      parameters: *id
      responses:
        "200":
          description: As `floorwatch backtest --json` gives it, with the first 200 alerts gained and lost
          content:
            application/json:
              schema:
                type: object
                properties:
                  done: *flag
                  progress: { type: integer, description: Events so far }
                  headline: *text
                  events: *whole
                  currentVersion: *text
                  candidateVersion: *text
                  alerts: *objects
                  allocations: *objects
                  gained: *alerts
                  lost: *alerts
        default: *refusal
    delete:
      summary: Stop a backtest
      x-needs: author
      security: *signedIn
      parameters: *id
      responses: &done
        "200": { description: Done, content: { application/json: { schema: { type: object } } } }
        default: *refusal
  /api/rule-changes:
    get:
      summary: Every change of rules, and every proposal
      x-needs: reader
      responses:
        "200":
          description: The history
          content:
            application/json:
              schema:
                type: object
                properties:
                  changes:
                    type: array
                    items:
                      type: object
                      properties:
                        id: *text
                        action: { type: string, enum: [start, publish, shadow, rollback, undo] }
                        status: { type: string, enum: [inForce, replaced, shadow, refused, waiting, outdated, rejected] }
                        author: *text
                        approver: *text
                        reason: *text
                        time: *time
                        version: *text
                        problems: *texts
                        notes: *texts
                        setAside: *texts
                        rejection: { type: object, properties: { by: *text, time: *time, reason: *text } }
        default: *refusal
  /api/rule-changes/{id}:
    get:
      summary: What a change did, or a proposal would do now, to each row and each file
      x-needs: reader
      parameters: *id
      responses: &differing
        "200":
          description: The rows that differ, and the files, each as a unified diff
          content:
            application/json:
              schema:
                allOf:
                  - *differences
                  - type: object
                    properties:
                      base: *text
                      conflicts: *texts
                      files: { type: array, items: { type: object, properties: { path: *text, sheet: *flag, lines: *texts } } }
        default: *refusal
  /api/rule-changes/{id}/rollback:
    get: { summary: What a rollback to this change's version would do now, x-needs: reader, parameters: *id, responses: *differing }
  /api/rule-changes/{id}/undo:
    get: { summary: What undoing this change would do now, x-needs: reader, parameters: *id, responses: *differing }
    post:
      summary: Remove what this change added and put back what it removed, or propose that
      x-needs: author
      security: *signedIn
      parameters: *id
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [reason], properties: { reason: *text } } } } }
      responses: *decision
  /api/rule-changes/{id}/approve:
    post: { summary: Approve another author's proposal, x-needs: author, security: *signedIn, parameters: *id, responses: *decision }
  /api/rule-changes/{id}/reject:
    post:
      summary: Turn down or withdraw a proposal
      x-needs: author
      security: *signedIn
      parameters: *id
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [reason], properties: { reason: *text } } } } }
      responses: *done
  /api/rollbacks:
    post:
      summary: Put an earlier version's rules back in force, or propose that. Parameters, lists and exemptions stay as they are.
      x-needs: author
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [version, reason], properties: { version: *text, reason: *text } } } } }
      responses: *decision
  /api/session:
    get:
      summary: Who is signed in
      x-needs: nothing
      responses: &session
        "200":
          description: The session. A sign-in also sets its cookie.
          content:
            application/json:
              schema: { type: object, properties: { user: { $ref: "#/components/schemas/User" }, csrfToken: *text, mayRead: *flag, hasUsers: *flag } }
        default: *refusal
    post:
      summary: Sign in. After a few wrong attempts the answer is 429 for a while.
      x-needs: nothing
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [name, password], properties: { name: *text, password: *text } } } } }
      responses: *session
    delete: { summary: Sign out, x-needs: user, security: *signedIn, responses: *session }
  /api/session/password:
    post:
      summary: Change your own password, which ends your other sessions
      x-needs: user
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [current, password], properties: { current: *text, password: *text } } } } }
      responses: *session
  /api/links/check:
    post:
      summary: Whose one-time link this is. Its token is the part after the `#`.
      x-needs: nothing
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [token], properties: { token: *text } } } } }
      responses:
        "200": { description: There is no name in the first user's link, content: { application/json: { schema: { type: object, properties: { name: *text } } } } }
        default: *refusal
  /api/links/accept:
    post:
      summary: Choose a password at a one-time link, and sign in. The first user also chooses a name.
      x-needs: nothing
      requestBody:
        required: true
        content: { application/json: { schema: { type: object, required: [token, password], properties: { token: *text, name: *text, password: { type: string, minLength: 12 } } } } }
      responses: *session
  /api/users:
    get:
      summary: List the users
      x-needs: user
      security: [{ session: [] }]
      responses: &users
        "200": { description: The users, content: { application/json: { schema: { type: object, properties: { users: { type: array, items: { $ref: "#/components/schemas/User" } } } } } } }
        default: *refusal
    post:
      summary: Add a user
      x-needs: admin
      security: *signedIn
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name, roles], properties: { name: *text, roles: &roles { type: array, items: { type: string, enum: [viewer, analyst, author, admin, importer] } } } }
      responses: &link
        "200": { description: Their one-time link, content: { application/json: { schema: { type: object, properties: { token: *text, link: *text } } } } }
        default: *refusal
  /api/users/{name}:
    delete: { summary: Remove a user, x-needs: admin, security: *signedIn, parameters: &name [{ name: name, in: path, required: true, schema: *text }], responses: *users }
  /api/users/{name}/roles:
    post:
      summary: Set a user's roles
      x-needs: admin
      security: *signedIn
      parameters: *name
      requestBody: { required: true, content: { application/json: { schema: { type: object, required: [roles], properties: { roles: *roles } } } } }
      responses: *users
  /api/users/{name}/reset:
    post: { summary: End a user's password and sessions, x-needs: admin, security: *signedIn, parameters: *name, responses: *link }
  /api/queue:
    get:
      summary: The alerts that are not closed, as one group for each owner and rule, the most pressing first
      x-needs: reader
      parameters: [*rule, *severity, *account, *owner, *before, *limit]
      responses:
        "200": { description: A page, content: { application/json: { schema: { type: object, properties: { next: *text, groups: { type: array, items: { type: object, properties: { owner: *text, about: { type: string, description: The owner or else the root or market }, rule: *text, severity: *severities, count: *whole, score: *whole, ownersAlerts: *whole, escalatedOrReported: { type: boolean }, priority: *whole, alert: { $ref: "#/components/schemas/Alert" } } } } } } } } }
        default: *refusal
  /api/arrivals:
    get:
      summary: The last alerts to reach the console, whatever their event times
      x-needs: reader
      responses:
        "200": { description: The latest first, content: { application/json: { schema: { type: object, properties: { alerts: *alerts } } } } }
        default: *refusal
  /api/alerts/{id}/chart:
    get:
      summary: The price and what the alert's owner showed, filled and cancelled
      x-needs: reader
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: A picture which says so if there is nothing to draw, content: { image/svg+xml: { schema: *text } } }
        default: *refusal
  /api/traders/{owner}:
    get:
      summary: What is known of one owner
      x-needs: reader
      parameters: [{ name: owner, in: path, required: true, schema: *text }]
      responses:
        "200": { description: The owner, content: { application/json: { schema: { type: object, properties: { owner: *text, subjects: *texts, alertDays: *objects, days: *objects, positionCount: *whole, positions: *objects, contras: *objects, unknownContraQty: *number } } } } }
        default: *refusal
  /api/cases:
    get:
      summary: List cases, without their alerts and history
      x-needs: reader
      parameters: [{ name: status, in: query, schema: { type: string, enum: [open, closed] } }, { name: outcome, in: query, schema: &outcomes { type: string, enum: [no action, reported] } }, { name: alert, in: query, schema: *text }, *assignee, *owner, *from, *to, *before, *limit]
      responses:
        "200": { description: A page, content: { application/json: { schema: { type: object, properties: { next: *text, cases: { type: array, items: { $ref: "#/components/schemas/Case" } } } } } } }
        default: *refusal
    post:
      summary: Open a case
      x-needs: analyst
      security: *signedIn
      requestBody: { required: true, content: { application/json: { schema: { type: object, properties: { title: *text, alerts: *texts } } } } }
      responses:
        "200": { description: The case, content: { application/json: { schema: { $ref: "#/components/schemas/Case" } } } }
        default: *refusal
  /api/cases/{id}:
    get:
      summary: One case
      x-needs: reader
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: The case, content: { application/json: { schema: { $ref: "#/components/schemas/Case" } } } }
        default: *refusal
    post:
      summary: Do one thing to a case. Closing it closes its alerts.
      x-needs: analyst
      security: *signedIn
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      requestBody: { required: true, content: { application/json: { schema: { type: object, properties: { action: { type: string, enum: [add, remove, note, assign, due, close, reopen] }, alerts: *texts, text: *text, assignee: *text, due: { type: string, format: date }, outcome: *outcomes } } } } }
      responses:
        "200": { description: The case, content: { application/json: { schema: { $ref: "#/components/schemas/Case" } } } }
        default: *refusal
  /api/cases/{id}/export:
    get:
      summary: One case as a file that needs nothing else
      x-needs: reader
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: The file, content: { text/html: { schema: *text } } }
        default: *refusal
  /api/closings:
    get:
      summary: What became of each rule's alerts
      x-needs: reader
      responses:
        "200": { description: By rule id, content: { application/json: { schema: { type: object, properties: { rules: { type: object, additionalProperties: { type: object, properties: { open: *whole, escalated: *whole, closed: *whole, reported: *whole } } } } } } } }
        default: *refusal
  /api/rules/{id}/closings:
    get:
      summary: The commonest reasons for closing a rule's alerts
      x-needs: reader
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: The commonest first, content: { application/json: { schema: { type: object, properties: { reasons: { type: array, items: { type: object, properties: { text: *text, count: *whole } } } } } } } }
        default: *refusal
  /api/rules/{id}/sheets:
    get:
      summary: The lists that a rule reads, the exemptions from it, and the sheets of instruments and rates
      x-needs: reader
      parameters: [{ name: id, in: path, required: true, schema: *text }]
      responses:
        "200": { description: The sheets in force, content: { application/json: { schema: { type: object, properties: { version: *text, lists: *objects, reference: *objects, exemptions: *objects, exemptionFiles: *files } } } } }
        default: *refusal
components:
  securitySchemes:
    session: { type: apiKey, in: cookie, name: floorwatch-session }
    csrf: { type: apiKey, in: header, name: X-CSRF-Token }
  responses:
    Refusal:
      description: Why it was not done
      content: { application/json: { schema: { type: object, required: [error], properties: { error: *text } } } }
  schemas:
    Alert:
      type: object
      description: As on the alerts topic, with where its review stands
      properties:
        { type: *text, id: *text, time: *time, rule: *text, severity: *severities, market: *text, symbol: *text, underlying: *text, member: *text,
          account: *text, message: *text, citation: *text, orders: *texts, values: { type: object }, rulesVersion: *text, status: *statuses, assignee: *text }
    Allocation:
      type: object
      properties:
        { type: *text, id: *text, time: *time, rule: *text, market: *text, symbol: *text, underlying: *text, price: *number, currency: *text, qty: *number,
          side: *text, taker: *text, maker: *text, takerMember: *text, makerMember: *text, basis: *text }
    Review:
      type: object
      properties: { alert: *text, action: *actions, by: *text, time: *time, text: *text, assignee: *text, rule: *text, message: *text }
    Step:
      type: object
      properties:
        event: { type: object }
        evidence: { type: integer, description: The event's index in the alert's evidence }
        skipped: { type: integer, description: Steps left out before this one }
        trades: { type: array, items: { type: object, properties: { price: *number, qty: *number } } }
        bids: &levels { type: array, items: { $ref: "#/components/schemas/Level" } }
        asks: *levels
        auctions: *objects
        offBook: { type: array, description: "Untriggered stops, stale orders, and on-open and on-close orders", items: { type: object } }
    Level:
      type: object
      properties:
        price: *number
        qty: *number
        hiddenQty: &hidden { type: number, description: The part of qty that is not shown }
        count: *whole
        autoQuote: *flag
        orders: { type: array, description: The first in the queue, items: { type: object, properties: { id: *text, member: *text, capacity: *text, qty: *number, hiddenQty: *hidden } } }
    Rule:
      type: object
      description: A rule id's metadata
      properties: { id: *text, title: *text, severity: *severities, citation: *text, meaning: *text, assumes: *text, innocent: *text, next: *text }
    ParameterRow:
      type: object
      required: [rule, parameter]
      properties: { rule: *text, parameter: *text, value: *text, market: *text, symbol: *text, account: *text, member: *text, from: *text, until: *text, reason: *text }
    File:
      type: object
      required: [path]
      properties: { path: *text, text: *text }
    Draft:
      type: object
      description: >-
        Edits to the version `base`, or without it to the rules in force. A file replaces the one with its path, and an empty one takes it out.
        A file that was read at another version names that as its own `base`. Only the rows and files that differ from the base are changed.
      properties:
        base: *text
        files: { type: array, items: { allOf: [{ $ref: "#/components/schemas/File" }, { type: object, properties: { base: *text } }] } }
        parameters: *rows
    Differences:
      type: object
      properties:
        ruleFiles: { type: array, items: { type: object, properties: { path: *text, fate: { type: string, enum: [added, changed, removed] } } } }
        rows: { type: array, items: { type: object, properties: { sheet: *text, removed: *texts, added: *texts } } }
    Checked:
      type: object
      properties:
        version: *text
        problems: &findings
          type: array
          items: { type: object, properties: { message: *text, path: *text, line: *whole, parameter: { type: integer, description: The index of one of the draft's rows } } }
        warnings: *findings
        setAside: *texts
        outdated: { type: boolean, description: Whether the problems are conflicts with changes since the base }
    Case:
      type: object
      properties:
        { id: *text, title: *text, opened: *time, openedBy: *text, status: *text, outcome: *outcomes, assignee: *text, due: *text, alertCount: *whole,
          alerts: *alerts, history: *objects }
    User:
      type: object
      properties: { name: *text, roles: *roles, hasPassword: *flag }
