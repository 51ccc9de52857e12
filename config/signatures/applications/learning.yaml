# Learning platforms, publishers and research services.

- application: wikipedia
  category: learning
  domains: [
    wikipedia.org, wikimedia.org, wikidata.org, wiktionary.org, wikibooks.org, wikisource.org, wikiquote.org,
    wikivoyage.org, mediawiki.org
    ]

- application: google-classroom
  category: learning
  domains: [classroom.google.com, classroom.googleapis.com]

- application: google-scholar
  category: learning
  domains: [
    scholar.google.com, scholar.google.de, scholar.google.co.uk, scholar.google.fr, scholar.google.it,
    scholar.google.es, scholar.google.co.jp, scholar.googleusercontent.com
    ]

- application: canvas
  category: learning
  domains: [instructure.com, canvaslms.com, instructuremedia.com, inscloudgate.net, canvas-user-content.com]

- application: moodle
  category: learning
  domains: [moodle.org, moodle.com, moodle.net, moodlecloud.com]

- application: blackboard
  category: learning
  domains: [blackboard.com, bbcollab.com, blackboardcdn.com]

- application: brightspace
  category: learning
  domains: [brightspace.com, d2l.com, desire2learn.com]

- application: coursera
  category: learning
  domains: [coursera.org]

- application: edx
  category: learning
  domains: [edx.org, edx-cdn.org]

- application: udemy
  category: learning
  domains: [udemy.com, udemycdn.com]

- application: khan-academy
  category: learning
  domains: [khanacademy.org, kastatic.org]

- application: pluralsight
  category: learning
  domains: [pluralsight.com, pluralsight.imgix.net, pluralsight2.imgix.net]

- application: datacamp
  category: learning
  domains: [datacamp.com]

- application: codecademy
  category: learning
  domains: [codecademy.com]

- application: duolingo
  category: learning
  domains: [duolingo.com, duolingo.cn]

- application: quizlet
  category: learning
  domains: [quizlet.com]

- application: kahoot
  category: learning
  domains: [kahoot.com, kahoot.it]

- application: chegg
  category: learning
  domains: [chegg.com, cheggcdn.com]

- application: turnitin
  category: learning
  domains: [turnitin.com, turnitinuk.com, ithenticate.com]

- application: gradescope
  category: learning
  domains: [gradescope.com]

- application: piazza
  category: learning
  domains: [piazza.com]

- application: panopto
  category: learning
  domains: [panopto.com, panopto.eu]

- application: kaltura
  category: learning
  domains: [kaltura.com]

- application: echo360
  category: learning
  domains: [echo360.com, echo360.org, echo360.org.uk]

- application: respondus
  category: learning
  domains: [respondus.com]

- application: proctorio
  category: learning
  domains: [proctorio.com, proctor.io]

- application: pearson
  category: learning
  domains: [pearson.com, pearsoncmg.com, pearsoned.com]

- application: mcgraw-hill
  category: learning
  domains: [mheducation.com, mhhe.com]

- application: cengage
  category: learning
  domains: [cengage.com, webassign.net]

- application: elsevier
  category: learning
  domains: [
    elsevier.com, sciencedirect.com, sciencedirectassets.com, els-cdn.com, scopus.com, mendeley.com, cell.com,
    thelancet.com, ssrn.com
    ]

- application: springer
  category: learning
  domains: [springer.com, springernature.com, nature.com, biomedcentral.com]

- application: wiley
  category: learning
  domains: [wiley.com]

- application: ieee
  category: learning
  domains: [ieee.org, computer.org]

- application: acm
  category: learning
  domains: [acm.org]

- application: taylor-francis
  category: learning
  domains: [tandfonline.com, taylorfrancis.com, routledge.com]

- application: sage
  category: learning
  domains: [sagepub.com]

- application: oxford-university-press
  category: learning
  domains: [oup.com, oed.com]

- application: cambridge-university-press
  category: learning
  domains: [cambridge.org]

- application: science
  category: learning
  domains: [science.org, sciencemag.org]

- application: acs
  category: learning
  domains: [acs.org]

- application: aps
  category: learning
  domains: [aps.org]

- application: iop
  category: learning
  domains: [iop.org]

- application: mdpi
  category: learning
  domains: [mdpi.com, mdpi-res.com]

- application: plos
  category: learning
  domains: [plos.org]

- application: jstor
  category: learning
  domains: [jstor.org]

- application: arxiv
  category: learning
  domains: [arxiv.org]

- application: biorxiv
  category: learning
  domains: [biorxiv.org, medrxiv.org]

- application: pubmed
  category: learning
  domains: [ncbi.nlm.nih.gov, pubmed.gov, europepmc.org]

- application: clarivate
  category: learning
  domains: [clarivate.com, webofscience.com, webofknowledge.com, endnote.com]

- application: proquest
  category: learning
  domains: [proquest.com, exlibrisgroup.com]

- application: ebsco
  category: learning
  domains: [ebsco.com, ebscohost.com]

- application: oclc
  category: learning
  domains: [oclc.org, worldcat.org]

- application: doi
  category: learning
  domains: [doi.org, crossref.org, datacite.org]

- application: orcid
  category: learning
  domains: [orcid.org]

- application: zenodo
  category: learning
  domains: [zenodo.org]

- application: researchgate
  category: learning
  domains: [researchgate.net, rgstatic.net]

- application: academia
  category: learning
  domains: [academia.edu, academia-assets.com]

- application: semantic-scholar
  category: learning
  domains: [semanticscholar.org]

- application: cnki
  category: learning
  domains: [cnki.net]

- application: zotero
  category: learning
  domains: [zotero.org]

- application: overleaf
  category: learning
  domains: [overleaf.com, overleafusercontent.com, sharelatex.com]

- application: eduroam
  category: learning
  domains: [eduroam.org, eduroam.us, eduroam.app, geteduroam.app]

- application: mathworks
  category: learning
  domains: [mathworks.com]

- application: wolfram
  category: learning
  domains: [wolfram.com, wolframalpha.com, wolframcloud.com]

- application: oreilly
  category: learning
  domains: [oreilly.com, oreillystatic.com]

- application: internet-archive
  category: learning
  domains: [archive.org, openlibrary.org]
