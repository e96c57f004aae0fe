title: "Train a CCG supertagger and parser"
description: >-
  From treebanks to a packaged spaCy pipeline. Everything it makes goes under work/.
  docs/training.md explains the steps. Override a variable as in
  `spacy project run all . --vars.ranks 8`.

vars:
  name: "ccg_sm"
  version: "0.1.0"
  # "open" is the Penn-style treebanks of the manifest; "ccgbank" is your own copy of CCGbank.
  # Only "open" trains the parser with the settings of training/configs/english.cfg.
  treebank: "open"
  manifest: "assets/treebanks.tsv"
  # A local folder that holds the treebanks. If empty, the open ones come from their repositories
  # and CCGbank from assets/ccgbank.
  source: ""
  # A model to take word embeddings from: its name on Hugging Face, its folder, or "none".
  embeddings: "none"
  # Plain text, as a file or a folder with a .txt file for each genre. The embeddings take their
  # vocabulary from it, and the workflow `distil` has a teacher label it. If it is empty, `distil`
  # takes the text of assets/texts.tsv from its repositories, or from the folder `text_source`.
  text: ""
  text_source: ""
  # The corpora of names, which come from there too. If it is empty, no names are learnt.
  names: "assets/names.tsv"
  # More files or folders whose sentences they and that text must not hold, with spaces between.
  held_out: ""
  # How many of its words the teacher labels, and the pipeline whose doubts choose them.
  text_words: 7500000
  chooser: "spacy_ccg"
  # The teacher's frozen transformer: its name on Hugging Face, or its folder.
  encoder: "FacebookAI/roberta-base"
  # The supertagger's config in training/configs: "supertagger", the neural one, or "maxent".
  tagger: "supertagger"
  # The supertagger's training files. @W is the share of a file that an epoch samples.
  tagger_data: "work/augmented/train.auto,work/augmented/extra.auto@0.4"
  # Further options for `spacy train`, for its shorter jackknife runs, and for training.estimation.
  tagger_options: ""
  jackknife_options: "--training.max_steps 1200 --training.dropout 0.15"
  parser_options: ""
  # The same for the teacher, and for the supertagger that learns from it.
  teacher_options: ""
  student_options: ""
  # The treebanks beside the labelled text, which has weight 1.
  student_data: "work/labelled,work/hard.auto,work/augmented/train.auto@2,work/augmented/extra.auto@0.7,work/recased@0.7"
  folds: 2
  # MPI ranks for the parser, and jackknife folds trained at once.
  ranks: 2
  # What `evaluate` scores: dev or test.
  split: "dev"
  # WordNet's database files, for the two tables. Debian's wordnet-base installs them here.
  wordnet: "/usr/share/wordnet"

  # For the workflows `partial` and `adapt`: your word|POS|category files, with commas between,
  stagged: ""
  # any AUTO files to mix with them,
  derivations: ""
  # and word|POS|category files to score on. If empty, the last tenth of `stagged` is held out.
  dev: ""
  lang: "en"
  # `partial` takes its rules from this scheme, and from the derivations if there are any.
  scheme: "spacy_ccg/grammar/english.json"
  # The pipeline that `adapt` starts from: a folder, or "spacy_ccg" for the bundled one.
  base: "spacy_ccg"
  # Where they write.
  own: "work/own"

directories: ["work/packages"]

assets:
  - dest: "assets/ccgbank"
    extra: true
    description: >-
      CCGbank (LDC2005T13), which is licensed by the Linguistic Data Consortium and so has no URL.
      Put your copy here, so that assets/ccgbank/data/AUTO exists, and set vars.treebank to
      ccgbank. Sections 02-21 are for training, 00 for development and 23 for testing.

workflows:
  all:
    - fetch
    - convert
    - augment
    - embeddings
    - train-supertagger
    - jackknife
    - train-parser
    - assemble
    - evaluate
    - package
  distil:
    - fetch
    - convert
    - augment
    - fetch-names
    - train-teacher
    - jackknife-teacher
    - train-final-parser
    - fetch-text
    - choose-text
    - student-embeddings
    - label-text
    - make-hard-sentences
    - train-student
    - train-text-parser
    - assemble-student
    - retrain-teacher
    - assemble-trf
    - evaluate
    - evaluate-trf
    - package
  partial:
    - gather
    - partial-supertagger
    - partial-parser
    - partial-assemble
    - evaluate-own
  adapt:
    - gather
    - copy-base
    - adapt-supertagger
    - adapt-parser
    - adapt-assemble
    - evaluate-own
  reproduce:
    - fetch
    - convert
    - reproduce-tables

commands:
  - name: fetch
    help: "Fetch the treebanks and verify their checksums"
    script:
      - >-
        python -m training.assets --treebank ${vars.treebank} --manifest '${vars.manifest}'
        --source '${vars.source}' --output work/assets
    deps: ["${vars.manifest}", "assets/sources.json"]
    outputs: ["work/assets"]
    no_skip: true

  - name: convert
    help: "Convert the treebanks to CCG derivations, and split them"
    script:
      - >-
        python -m training.splits --treebank ${vars.treebank} --manifest '${vars.manifest}'
        --assets work/assets --output work/corpus
    deps: ["${vars.manifest}", "work/assets"]
    outputs: ["work/corpus"]

  - name: augment
    help: "Vary the tokenization, quotation marks and punctuation of the training sentences"
    script:
      - "python -m training.augment work/corpus/train.auto work/augmented/train.auto"
      - "python -m training.augment work/corpus/extra.auto work/augmented/extra.auto"
    deps: ["work/corpus/train.auto", "work/corpus/extra.auto"]
    outputs: ["work/augmented"]

  - name: embeddings
    help: "Make a table of pretrained word embeddings, which is empty if vars.embeddings is none"
    script:
      - >-
        python -m training.embeddings --model '${vars.embeddings}' --output work/embeddings.npz
        --treebank work/augmented/train.auto --treebank work/augmented/extra.auto
        --text '${vars.text}'
    deps: ["work/augmented"]
    outputs: ["work/embeddings.npz"]

  - name: train-supertagger
    help: "Train the supertagger"
    script:
      - >-
        python -m spacy train training/configs/${vars.tagger}.cfg --output work/supertagger
        --paths.train ${vars.tagger_data} --paths.dev work/corpus/dev.auto
        --paths.embeddings work/embeddings.npz ${vars.tagger_options}
    deps: &tagger-inputs
      - "training/configs/${vars.tagger}.cfg"
      - "work/augmented"
      - "work/corpus/dev.auto"
      - "work/embeddings.npz"
    outputs: ["work/supertagger/model-last"]

  - name: jackknife
    help: "Supertag each training sentence with a model that never saw it"
    script:
      - >-
        python -m training.jackknife training/configs/${vars.tagger}.cfg --output work/jackknife
        --folds ${vars.folds} --jobs ${vars.ranks}
        --paths.train ${vars.tagger_data} --paths.dev work/corpus/dev.auto
        --paths.embeddings work/embeddings.npz ${vars.jackknife_options} ${vars.tagger_options}
    deps: *tagger-inputs
    outputs: ["work/jackknife/train.multi", "work/jackknife/extra.multi"]

  - name: train-parser
    help: "Estimate the parsing model under MPI"
    script:
      - >-
        python -m training.estimation --preset ${vars.treebank} --output work/parser
        --treebank work/augmented/train.auto --tags work/jackknife/train.multi
        --treebank work/augmented/extra.auto --tags work/jackknife/extra.multi
        --ranks ${vars.ranks} ${vars.parser_options}
    deps:
      - "training/configs/parser.cfg"
      - "training/configs/english.cfg"
      - "work/augmented"
      - "work/jackknife/train.multi"
      - "work/jackknife/extra.multi"
    outputs: ["work/parser"]

  - name: fetch-text
    help: "Fetch, verify and clean the plain text, and drop what overlaps held-out sentences"
    script:
      - >-
        python -m training.data.text --own '${vars.text}' --source '${vars.text_source}'
        --held-out work/corpus/dev.auto --held-out work/corpus/test.auto ${vars.held_out}
        --output work/text
    deps: ["assets/texts.tsv", "assets/sources.json", "work/corpus/dev.auto", "work/corpus/test.auto"]
    outputs: ["work/text"]

  - name: fetch-names
    help: "Fetch and verify the corpora of names, and bring them to one scheme"
    script:
      - >-
        python -m training.data.names --manifest '${vars.names}' --source '${vars.text_source}'
        --held-out work/corpus/dev.auto --held-out work/corpus/test.auto ${vars.held_out}
        --output work/names
      - "python -m training.tagger.teacher.recase work/names work/recased"
    outputs: ["work/names", "work/recased"]
    no_skip: true  # Its manifest cannot be a dependency, since there may be none.

  - name: choose-text
    help: "Choose the sentences that are worth the teacher's time"
    script:
      - >-
        python -m training.tagger.teacher.choose --text work/text --words ${vars.text_words}
        --student '${vars.chooser}' --output work/chosen
    deps: ["work/text"]
    outputs: ["work/chosen"]

  - name: student-embeddings
    help: "Make as large a table of word embeddings as the bundled pipeline has room for"
    script:
      - >-
        python -m training.embeddings --model '${vars.embeddings}' --output work/embeddings.npz
        --treebank work/augmented/train.auto --treebank work/augmented/extra.auto
        --text work/chosen --words 90000
    deps: ["work/augmented", "work/chosen"]
    outputs: ["work/embeddings.npz"]

  - name: train-teacher
    help: "Learn categories and names over the frozen transformer that vars.encoder names"
    script:
      - >-
        python -m training.tagger.teacher.sample work/augmented/extra.auto work/sample/extra.auto
        --every 3
      - >-
        python -m training.teacher.train --model '${vars.encoder}' --output work/teacher
        --train work/augmented/train.auto,work/sample/extra.auto@0.5,work/recased@0.4
        --dev work/corpus/dev.auto --epochs 7
        --cache work/encoded.sqlite --ranks ${vars.ranks} ${vars.teacher_options}
    deps: ["training/configs/teacher.cfg", "work/augmented", "work/recased", "work/corpus/dev.auto"]
    outputs: ["work/teacher/model-last", "work/sample"]

  - name: jackknife-teacher
    help: "Supertag the teacher's sentences with small teachers, which are as good as the student"
    script:
      - >-
        python -m training.jackknife work/teacher/model-last/config.cfg --output work/folds
        --folds ${vars.folds} --jobs ${vars.ranks} --pairs
        --paths.train work/augmented/train.auto,work/sample/extra.auto@0.5
        --components.ccg_supertagger.model.tok2vec.input_width 192
        --components.ccg_supertagger.model.tok2vec.hidden_width 128
        --components.ccg_supertagger.model.tok2vec.output_width 320
        --training.max_steps 500 --training.eval_frequency 500
    deps: ["work/teacher/model-last/config.cfg", "work/augmented", "work/sample"]
    outputs:
      - "work/folds/train.multi"
      - "work/folds/extra.multi"
      - "work/folds/train.spacy"
      - "work/folds/extra.spacy"

  - name: train-shared-parser
    help: "Estimate a parsing model on the treebanks, with weights for spans and links"
    script:
      - >-
        python -m training.estimation --preset ${vars.treebank} --output work/parser
        --treebank work/augmented/train.auto --tags work/folds/train.spacy
        --treebank work/sample/extra.auto --tags work/folds/extra.spacy
        --rules work/augmented/extra.auto --ranks ${vars.ranks} ${vars.parser_options}
    deps:
      - "training/configs/parser.cfg"
      - "training/configs/english.cfg"
      - "work/augmented"
      - "work/sample"
      - "work/folds/train.spacy"
      - "work/folds/extra.spacy"
    outputs: ["work/parser/model"]

  - name: train-final-parser
    help: "Estimate the parsing model that labels the text, on the treebanks"
    script:
      - >-
        python -m training.estimation --preset ${vars.treebank} --output work/final-parser
        --treebank work/augmented/train.auto --tags work/folds/train.multi
        --treebank work/sample/extra.auto --tags work/folds/extra.multi
        --set model.span_weight=0.6 --set model.link_weight=0.6
        --rules work/augmented/extra.auto --ranks ${vars.ranks} ${vars.parser_options}
    deps:
      - "training/configs/parser.cfg"
      - "training/configs/english.cfg"
      - "work/augmented"
      - "work/sample"
      - "work/folds/train.multi"
      - "work/folds/extra.multi"
    outputs: ["work/final-parser/model"]

  - name: label-text
    help: "Label the chosen text with the teacher, through the parser"
    script:
      - >-
        python -m training.teacher.label --text work/chosen --teacher work/teacher
        --parser work/final-parser --output work/labelled --aside work/aside
        --words ${vars.text_words} --jobs ${vars.ranks}
    deps: ["work/chosen", "work/teacher/model-last", "work/final-parser/model"]
    outputs: ["work/labelled", "work/aside"]

  - name: make-hard-sentences
    help: "Turn labelled sentences into ones that invite a wrong reading"
    script:
      - >-
        python -m training.treebank.generate.harden work/labelled --output work/hard.auto
        --words 400000 --rules work/corpus/train.auto --rules work/corpus/extra.auto
    deps: ["work/labelled", "work/corpus/train.auto", "work/corpus/extra.auto"]
    outputs: ["work/hard.auto"]

  - name: train-student
    help: "Train the supertagger on the labelled text and the treebanks"
    script:
      - >-
        python -m training.student training/configs/student.cfg --output work/supertagger
        --ranks ${vars.ranks}
        --paths.train ${vars.student_data} --paths.dev work/corpus/dev.auto
        --paths.embeddings work/embeddings.npz ${vars.student_options}
    deps:
      - "training/configs/student.cfg"
      - "work/labelled"
      - "work/hard.auto"
      - "work/recased"
      - "work/augmented"
      - "work/corpus/dev.auto"
      - "work/embeddings.npz"
    outputs: ["work/supertagger/model-last"]

  - name: train-text-parser
    help: "Estimate the parsing model on labelled text that the student never saw"
    script:
      - >-
        python -m training.tagger.retag work/aside --student work/supertagger/model-last
        --output work/retagged
      - >-
        python -m training.estimation --config training/configs/text.cfg --output work/text-parser
        --treebank work/retagged/paired.auto --tags work/retagged/paired.spacy
        --treebank work/retagged/plain.auto --tags work/retagged/plain.multi
        --set model.base=work/final-parser --ranks ${vars.ranks} ${vars.parser_options}
    deps:
      - "training/configs/parser.cfg"
      - "training/configs/text.cfg"
      - "work/aside"
      - "work/supertagger/model-last"
      - "work/final-parser/model"
    outputs: ["work/text-parser/model"]

  - name: assemble
    help: "Join the components into a pipeline with a model card"
    script:
      - >-
        python -m training.assemble --supertagger work/supertagger/model-last --parser work/parser
        --sources work/corpus/sources.txt --embeddings '${vars.embeddings}' --text '${vars.text}'
        --name ${vars.name} --version ${vars.version} --output work/pipeline
    deps:
      - "assets/sources.json"
      - "work/corpus/sources.txt"
      - "work/supertagger/model-last"
      - "work/parser"
    outputs: ["work/pipeline"]

  - name: assemble-student
    help: "Join the student with the parser, and calibrate them on dev"
    script:
      - >-
        python -m training.assemble --supertagger work/supertagger/model-last
        --parser work/text-parser --sources work/corpus/sources.txt
        --embeddings '${vars.embeddings}' --text work/text --names work/recased
        --encoder '${vars.encoder}' --calibrate work/corpus/dev.auto
        --name ${vars.name} --version ${vars.version} --output work/pipeline
    deps:
      - "assets/sources.json"
      - "work/corpus/sources.txt"
      - "work/supertagger/model-last"
      - "work/text-parser/model"
      - "work/text"
      - "work/recased"
      - "work/corpus/dev.auto"
    outputs: ["work/pipeline"]

  - name: retrain-teacher
    help: "Train the teacher's layers afresh, with some of the labelled text, for load_trf()"
    script:
      - "python -m training.tagger.teacher.sample work/labelled work/resample/text.spacy --every 9"
      - "python -m training.tagger.teacher.sample work/hard.auto work/resample/hard.auto --every 5"
      - >-
        python -m training.teacher.train --model '${vars.encoder}' --output work/second-teacher
        --train work/augmented/train.auto,work/sample/extra.auto@0.4,work/recased@0.2,work/resample/text.spacy@0.75,work/resample/hard.auto@0.6
        --dev work/corpus/dev.auto --epochs 4 --dropout 0.2
        --cache work/encoded.sqlite --ranks ${vars.ranks} ${vars.teacher_options}
    deps:
      - "training/configs/teacher.cfg"
      - "work/augmented"
      - "work/sample"
      - "work/recased"
      - "work/labelled"
      - "work/hard.auto"
      - "work/corpus/dev.auto"
    outputs: ["work/second-teacher/model-last", "work/resample"]

  - name: assemble-trf
    help: "Join the teacher with the student's parser, so that `effort` can mix their sentences"
    script:
      - >-
        python -m training.assemble --supertagger work/second-teacher/model-last
        --parser work/pipeline/ccg_parser --sources work/corpus/sources.txt
        --encoder '${vars.encoder}' --text work/text --names work/recased
        --name ccg_trf --version ${vars.version} --output work/pipeline-trf
    deps:
      - "assets/sources.json"
      - "work/corpus/sources.txt"
      - "work/second-teacher/model-last"
      - "work/pipeline"
      - "work/text"
      - "work/recased"
    outputs: ["work/pipeline-trf"]

  - name: evaluate-trf
    help: "Score the teacher's pipeline, from words alone"
    script:
      - >-
        python -m spacy_ccg evaluate work/corpus/${vars.split}.auto --model work/pipeline-trf
        --set components.ccg_supertagger.model.tok2vec.cache=work/encoded.sqlite
        --by-genre --report work/scores/${vars.split}-trf.json
    deps: ["work/corpus/${vars.split}.auto", "work/pipeline-trf"]
    outputs: ["work/scores/${vars.split}-trf.json"]

  - name: evaluate
    help: "Score the pipeline, from words alone"
    script:
      - >-
        python -m spacy_ccg evaluate work/corpus/${vars.split}.auto --model work/pipeline
        --by-genre --report work/scores/${vars.split}.json
    deps: ["work/corpus/${vars.split}.auto", "work/pipeline"]
    outputs: ["work/scores/${vars.split}.json"]

  - name: package
    help: "Build a wheel of the pipeline"
    script:
      - "python -m spacy package work/pipeline work/packages --build none --force"
      - "python -m build --wheel --no-isolation work/packages/en_${vars.name}-${vars.version}"
    deps: ["work/pipeline"]
    outputs: ["work/packages/en_${vars.name}-${vars.version}/dist"]

  - name: bundle
    help: "Install the pipeline as the one that spacy.load('spacy_ccg') gives"
    script:
      - "python -m training.bundle work/pipeline --output spacy_ccg/en_pipeline"
    deps: ["work/pipeline"]
    outputs: ["spacy_ccg/en_pipeline"]

  - name: bundle-trf
    help: "Install the teacher's pipeline as the one that spacy_ccg.load_trf() gives"
    script:
      - "python -m training.bundle work/pipeline-trf --output spacy_ccg/en_trf --max-bytes 10000000"
    deps: ["work/pipeline-trf"]
    outputs: ["spacy_ccg/en_trf"]

  - name: lemma-table
    help: "Make the package's lemma table from the copy of WordNet 3.0 in vars.wordnet"
    script:
      - "python -m training.data.lemma_table --wordnet '${vars.wordnet}'"
    deps: ["${vars.wordnet}"]
    outputs: ["spacy_ccg/relations/lexicon.json"]

  - name: wordnet-table
    help: "Make the table of synonyms, hypernyms and antonyms that proofs use, from vars.wordnet"
    script:
      - "python -m training.data.wordnet_table --wordnet '${vars.wordnet}'"
    deps: ["${vars.wordnet}"]
    outputs: ["spacy_ccg/logic/wordnet.json.gz"]

  - name: gather
    help: "Check your own training files, and join them"
    script:
      - >-
        python -m training.gather --stagged '${vars.stagged}' --derivations '${vars.derivations}'
        --dev '${vars.dev}' --output ${vars.own}/corpus
    outputs: ["${vars.own}/corpus"]
    no_skip: true

  - name: partial-supertagger
    help: "Train a supertagger on your files, and tag them by jackknifing"
    script:
      - >-
        python -m spacy train training/configs/${vars.tagger}.cfg --output ${vars.own}/supertagger
        --paths.train ${vars.own}/corpus/categories.stagged,${vars.own}/corpus/derivations.auto
        --paths.dev ${vars.own}/corpus/dev.stagged --nlp.lang ${vars.lang}
        --initialize.components.ccg_supertagger.min_category_count 2 ${vars.tagger_options}
      - >-
        python -m training.jackknife training/configs/${vars.tagger}.cfg
        --output ${vars.own}/jackknife --folds ${vars.folds} --jobs ${vars.ranks}
        --paths.train ${vars.own}/corpus/categories.stagged,${vars.own}/corpus/derivations.auto
        --paths.dev ${vars.own}/corpus/dev.stagged --nlp.lang ${vars.lang}
        --initialize.components.ccg_supertagger.min_category_count 2
        ${vars.jackknife_options} ${vars.tagger_options}
    deps: ["training/configs/${vars.tagger}.cfg", "${vars.own}/corpus"]
    outputs: &own-tags ["${vars.own}/supertagger/model-last", "${vars.own}/jackknife"]

  - name: partial-parser
    help: "Estimate a hybrid model from the dependencies that your categories imply"
    script:
      - >-
        python -m training.estimation --output ${vars.own}/parser --ranks ${vars.ranks}
        --treebank ${vars.own}/corpus/categories.stagged --tags ${vars.own}/jackknife/categories.multi
        --treebank ${vars.own}/corpus/derivations.auto --tags ${vars.own}/jackknife/derivations.multi
        --set model.type=hybrid --set 'grammar.scheme=${vars.scheme}' ${vars.parser_options}
    deps:
      - "${vars.own}/corpus"
      - "${vars.own}/jackknife"
      - "training/configs/parser.cfg"
      - "${vars.scheme}"  # Last: spaCy would join it to a next item that opens with a variable.
    outputs: ["${vars.own}/parser"]

  - name: partial-assemble
    help: "Join the components trained on your files"
    script:
      - >-
        python -m training.assemble --supertagger ${vars.own}/supertagger/model-last
        --parser ${vars.own}/parser --sources ${vars.own}/corpus/sources.txt
        --name ${vars.name} --version ${vars.version} --output ${vars.own}/pipeline
    deps: &own-components ["${vars.own}/supertagger/model-last", "${vars.own}/parser"]
    outputs: ["${vars.own}/pipeline"]

  - name: copy-base
    help: "Copy the pipeline to adapt, so that later steps see when it changes"
    script:
      - "python -m training.base '${vars.base}' ${vars.own}/base"
    outputs: ["${vars.own}/base"]
    no_skip: true

  - name: adapt-supertagger
    help: "Fine-tune the base's supertagger on your files, and tag them by jackknifing"
    script:
      - >-
        python -m spacy train training/configs/adapt.cfg --output ${vars.own}/supertagger
        --paths.train ${vars.own}/corpus/categories.stagged,${vars.own}/corpus/derivations.auto
        --paths.dev ${vars.own}/corpus/dev.stagged --paths.base ${vars.own}/base
        --nlp.lang ${vars.lang} ${vars.tagger_options}
      - >-
        python -m training.jackknife training/configs/adapt.cfg
        --output ${vars.own}/jackknife --folds ${vars.folds} --jobs ${vars.ranks}
        --paths.train ${vars.own}/corpus/categories.stagged,${vars.own}/corpus/derivations.auto
        --paths.dev ${vars.own}/corpus/dev.stagged --paths.base ${vars.own}/base
        --nlp.lang ${vars.lang} ${vars.tagger_options}
    deps: ["training/configs/adapt.cfg", "${vars.own}/corpus", "${vars.own}/base"]
    outputs: *own-tags

  - name: adapt-parser
    help: "Estimate a parsing model on your files, under a prior centred on the base's"
    script:
      - >-
        python -m training.estimation --output ${vars.own}/parser --ranks ${vars.ranks}
        --treebank ${vars.own}/corpus/categories.stagged --tags ${vars.own}/jackknife/categories.multi
        --treebank ${vars.own}/corpus/derivations.auto --tags ${vars.own}/jackknife/derivations.multi
        --set model.base=${vars.own}/base/ccg_parser ${vars.parser_options}
    deps:
      - "training/configs/parser.cfg"
      - "${vars.own}/base"
      - "${vars.own}/corpus"
      - "${vars.own}/jackknife"
    outputs: ["${vars.own}/parser"]

  - name: adapt-assemble
    help: "Join the adapted components, with the base's credits"
    script:
      - >-
        python -m training.assemble --supertagger ${vars.own}/supertagger/model-last
        --parser ${vars.own}/parser --sources ${vars.own}/corpus/sources.txt --base ${vars.own}/base
        --name ${vars.name} --version ${vars.version} --output ${vars.own}/pipeline
    deps: *own-components
    outputs: ["${vars.own}/pipeline"]

  - name: evaluate-own
    help: "Score the categories and coverage of the pipeline trained on your files"
    script:
      - >-
        python -m spacy_ccg evaluate ${vars.own}/corpus/dev.stagged --model ${vars.own}/pipeline
        --report ${vars.own}/scores.json
    deps: ["${vars.own}/corpus/dev.stagged", "${vars.own}/pipeline"]
    outputs: ["${vars.own}/scores.json"]

  - name: reproduce-tables
    help: "Run the papers' experiments, and write the tables of docs/reproduction.md"
    script:
      - >-
        python -m training.reproduce --corpus work/corpus --output work/reproduce
        --page docs/reproduction.md --ranks ${vars.ranks}
    deps: ["work/corpus"]
    outputs: ["work/reproduce"]
    no_skip: true

  - name: smoke
    help: "Run every step of `all` on a few dozen trees, with 2 ranks, in work/smoke"
    script:
      - >-
        python -m training.smoke work/smoke --vars.name ccg_smoke --vars.ranks 2
        --vars.treebank open --vars.manifest assets/smoke/treebanks.tsv --vars.source assets
        --vars.embeddings none --vars.parser_options '"--set forests.block_size=10"'
        --vars.tagger_options '"--training.max_steps 150 --training.batcher.words 100
        --components.ccg_supertagger.model.tok2vec.embed_width 32
        --components.ccg_supertagger.model.tok2vec.hidden_width 48
        --components.ccg_supertagger.model.tok2vec.affix_rows 509
        --initialize.components.ccg_supertagger.min_category_count 1"'
    deps: ["assets/smoke"]
    outputs: ["work/smoke/work/packages"]
    no_skip: true
