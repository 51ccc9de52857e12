- application: wikipedia
  category: learning
  domains: [wikipedia.org, wikimedia.org, wikidata.org]

- application: google-classroom
  category: learning
  domains: [classroom.google.com]
