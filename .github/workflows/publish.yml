# Publishes the add-in and its install page on the repository's GitHub Pages. See docs/hosting.md.
# It is started by hand, since it changes the code that runs in every user's workbooks.
name: Publish

on: workflow_dispatch

permissions:
  contents: read

concurrency: publish

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  publish:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - id: pages
        uses: actions/configure-pages@v5
      - name: Write the site, and store it on the branch "published"
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
          CONTACT: ${{ github.server_url }}/${{ github.repository }}/issues
          REMOTE: https://x-access-token:${{ github.token }}@github.com/${{ github.repository }}.git
        run: sh scripts/publish-site.sh out/site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: out/site
      - id: deploy
        uses: actions/deploy-pages@v4
