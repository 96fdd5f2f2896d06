dsl:
  "scripts/*.bot": Robot
