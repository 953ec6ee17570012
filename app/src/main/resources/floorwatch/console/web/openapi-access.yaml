paths:
  /api/user-history:
    get:
      summary: Every act on a user, from the console or the command line, newest first
      x-needs: user
      security: [{ session: [] }]
      parameters:
        - { name: user, in: query, schema: &text { type: string }, description: "Only the acts on this user, who may have been removed" }
      responses:
        "200":
          description: The acts
          content:
            application/json:
              schema:
                type: object
                properties:
                  acts:
                    type: array
                    items:
                      type: object
                      properties:
                        time: { type: string, format: date-time }
                        by: { type: string, description: "A user, or a login followed by `(command line)`" }
                        action: { type: string, enum: [add, roles, reset, remove, useLink, changePassword] }
                        user: *text
                        roles: { type: array, items: *text, description: As the act left them }
                        summary: { type: string, description: What was done in words }
                        link:
                          type: object
                          description: The user's last link. Each user in `/api/users` has this field too.
                          properties:
                            issuers: { type: array, items: *text, description: "The admin who issued it, then whoever issued that admin's, and so on" }
                            replacement: { type: boolean, description: Whether the name had had a link before }
        default: { $ref: "#/components/responses/Refusal" }
